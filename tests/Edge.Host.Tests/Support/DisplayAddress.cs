using System.Text.RegularExpressions;

namespace Edge.Host.Tests.Support;

internal static partial class DisplayAddress
{
    /// <summary>Waits for the display to say where its pages are.</summary>
    public static string PagesAddress(this Child program)
    {
        Eventually.True(() => Listening().IsMatch(program.Errors) || program.HasExited, () => program.Errors);
        Assert.Matches(Listening(), program.Errors);
        return Listening().Match(program.Errors).Groups[1].Value;
    }

    [GeneratedRegex(@"display: listening on (\S+)")]
    private static partial Regex Listening();
}
