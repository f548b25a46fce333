using System.Text;
using System.Text.RegularExpressions;
using Edge.Host.Tests.Support;
using Edge.Storage.Capture;

namespace Edge.Host.Tests;

/// <summary>Follows the manual as a reader would, on simulated recordings with the names that it uses.</summary>
public sealed partial class ManualTests : IDisposable
{
    private const string Installed = "attention-edge ", FromCheckout = "dotnet run --project src/Edge.Host -- ";

    // These cannot run inside a test run. It is itself the first, and tests/packages/run does the others.
    private static readonly string[] RunElsewhere = ["dotnet test", "dotnet pack src/Edge.Host ", "dotnet tool install "];

    private readonly Workbench _bench = new();

    public void Dispose() => _bench.Dispose();

    [Theory]
    [Trait("Category", "Long")]
    [InlineData("README.md")]
    [InlineData("docs/analyse.md")]
    public void Every_command_on_the_page_succeeds(string page)
    {
        string text = File.ReadAllText(Path.Combine(Needs.RepositoryRoot, page));
        WriteRecordings();
        foreach (Match table in SavedTable().Matches(text))
            _bench.Folder.Write(table.Groups["name"].Value, table.Groups["rows"].Value);
        string[] commands = [.. ShellBlock().Matches(text).SelectMany(block => block.Groups[1].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries))
            .Where(command => !RunElsewhere.Any(start => command.StartsWith(start, StringComparison.Ordinal)))];

        Assert.NotEmpty(commands);
        foreach (string command in commands)
        {
            Child child = _bench.Succeeds(ArgumentsOf(command));
            Assert.True(child.Output.Length > 0 || command.Contains("--replay"), $"{command} printed nothing.");
        }
    }

    [Fact]
    public void Every_link_between_pages_leads_to_a_file_and_a_heading()
    {
        string[] folders = ["", "docs", "hardware"];
        string[] broken =
        [
            .. from page in folders.SelectMany(folder => Directory.GetFiles(Path.Combine(Needs.RepositoryRoot, folder), "*.md"))
               from link in Link().Matches(File.ReadAllText(page))
               let file = link.Groups["file"].Value
               let target = file.Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, file)
               where !Path.Exists(target) || (link.Groups["anchor"].Success && !Anchors(target).Contains(link.Groups["anchor"].Value))
               select $"{Path.GetFileName(page)}: {link.Value}",
        ];
        Assert.True(broken.Length == 0, string.Join('\n', broken));
    }

    private static IEnumerable<string> Anchors(string page) => File.ReadLines(page).Where(line => line.StartsWith('#'))
        .Select(heading => string.Concat(
            heading.TrimStart('#', ' ').ToLowerInvariant().Replace(' ', '-').Where(c => char.IsLetterOrDigit(c) || c is '-' or '_')));

    // What would run in real time, or for ever, is run flat out and briefly.
    private static string[] ArgumentsOf(string command)
    {
        Assert.True(command.StartsWith(Installed, StringComparison.Ordinal)
            || command.StartsWith(FromCheckout, StringComparison.Ordinal), $"How is this run? {command}");
        string typed = command.Replace(FromCheckout, "").Replace(Installed, "").Split('#', '>')[0].Replace("--speed 10", "--speed 0");
        string[] arguments = typed.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return arguments is ["demo", ..] ? [.. arguments, "--speed", "0", "--seconds", "5"] : arguments;
    }

    private void WriteRecordings()
    {
        WriteEdf("task.edf", Workbench.Simulated(300, _ => 0));
        WriteEdf("idle.edf", Workbench.Simulated(180, _ => 1, seed: 2));

        // The last record's annotations end in padding, which has room for one more.
        byte[] night = File.ReadAllBytes(_bench.Folder["task.edf"]);
        Encoding.ASCII.GetBytes("+299\u0014Drowsy\u0014").CopyTo(night.AsSpan(^(EdfCaptureHeader.AnnotationBytes / 2)));
        _bench.Folder.Write("night.edf", night);
    }

    private void WriteEdf(string name, Eeg signal)
    {
        using var capture = new EdfCapture(_bench.Folder[name], fullScaleMicrovolts: 2000, maxSeconds: 300, TimeProvider.System) { Simulated = true };
        capture.Open(signal.Layout);
        capture.Samples(signal.Microvolts);
    }

    [GeneratedRegex("```sh\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex ShellBlock();

    [GeneratedRegex("as `(?<name>[^`]+)`:\n\n```csv\n(?<rows>.*?)```", RegexOptions.Singleline)]
    private static partial Regex SavedTable();

    [GeneratedRegex(@"\]\((?<file>[^):#]*)(#(?<anchor>[^)]+))?\)")]
    private static partial Regex Link();
}
