using Edge.Host.Tests.Support;

namespace Edge.Host.Tests.Display;

internal static class PageSteps
{
    /// <summary>Presses a button that asks a question, and answers it.</summary>
    public static void Choose(this Browser page, string opener, string choice, string label)
    {
        page.WaitUntil($"!$('{opener}').disabled");
        page.Click(opener);
        page.WaitFor(choice, label);
        page.KeepScreenshot($"dialog-{opener[1..]}");
        page.Click(choice);
    }

    /// <summary>Saves the page for a person to look at, when <c>ATTENTION_EDGE_SCREENSHOTS</c> names a folder.</summary>
    public static void KeepScreenshot(this Browser page, string name)
    {
        if (Environment.GetEnvironmentVariable("ATTENTION_EDGE_SCREENSHOTS") is { Length: > 0 } folder)
            File.WriteAllBytes(Path.Combine(Directory.CreateDirectory(folder).FullName, $"{name}.png"), page.Screenshot());
    }
}
