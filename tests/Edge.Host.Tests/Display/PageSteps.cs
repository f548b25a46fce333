using Edge.Host.Tests.Support;

namespace Edge.Host.Tests.Display;

internal static class PageSteps
{
    // WebDriver's codes.
    private const string Tab = "\uE004", Enter = "\uE007";

    /// <summary>Tabs to the first element that matches, and presses Enter.</summary>
    public static void PressByKeyboard(this Browser page, string selector)
    {
        Eventually.True(
            () =>
            {
                page.Press(Tab);
                return page.Holds($"document.activeElement === $('{selector}')");
            },
            () => $"Tab never reaches {selector}.");
        page.Press(Enter);
    }

    /// <summary>Presses a button that asks a question, and answers it.</summary>
    public static void Choose(this Browser page, string opener, string choice, string label)
    {
        page.Click(opener);
        page.WaitFor(choice, label);
        page.KeepScreenshot($"dialog-{string.Concat(opener.Where(char.IsAsciiLetter))}");
        page.Click(choice);
    }

    /// <summary>Fails if any of the elements holds more than it shows, or the page scrolls sideways.</summary>
    public static void AssertNothingCutOff(this Browser page, string selectors) => Assert.Equal("", page.Evaluate($$"""
        [...$$('html').filter(e => e.scrollWidth > innerWidth),
         ...$$('{{selectors}}').filter(e => e.scrollWidth > e.clientWidth + 1 || e.scrollHeight > e.clientHeight + 1)]
          .map(e => `${e.id || e.className || e.tagName} in "${document.title}"`).join()
        """).GetString());

    /// <summary>Saves the page for a person to look at, when <c>ATTENTION_EDGE_SCREENSHOTS</c> names a folder.</summary>
    public static void KeepScreenshot(this Browser page, string name, bool wholePage = false)
    {
        if (Environment.GetEnvironmentVariable("ATTENTION_EDGE_SCREENSHOTS") is not { Length: > 0 } folder)
            return;
        byte[] picture = wholePage ? page.ScreenshotOfWholePage() : page.Screenshot();
        File.WriteAllBytes(Path.Combine(Directory.CreateDirectory(folder).FullName, $"{name}.png"), picture);
    }
}
