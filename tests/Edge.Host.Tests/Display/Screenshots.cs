using Edge.Host.Tests.Support;

namespace Edge.Host.Tests.Display;

internal static class Screenshots
{
    /// <summary>Saves the page for a person to look at, when <c>ATTENTION_EDGE_SCREENSHOTS</c> names a folder.</summary>
    public static void KeepScreenshot(this Browser page, string name)
    {
        if (Environment.GetEnvironmentVariable("ATTENTION_EDGE_SCREENSHOTS") is { Length: > 0 } folder)
            File.WriteAllBytes(Path.Combine(Directory.CreateDirectory(folder).FullName, $"{name}.png"), page.Screenshot());
    }
}
