using Edge.Station.Threading;

namespace Edge.Station.Diagnostics;

/// <summary>The daemon's log. Lines wait in a bounded queue, so a stalled terminal or journal cannot delay an alert.</summary>
internal sealed class Log(TextWriter output) : IDisposable
{
    private const int Warning = 4, Information = 6;

    // systemd sets this when standard error is the journal, which takes the level from a <priority> prefix.
    private static readonly bool ToJournal = Environment.GetEnvironmentVariable("JOURNAL_STREAM") is not null && Console.IsErrorRedirected;

    private readonly BackgroundQueue<(int Priority, string Text)> _lines =
        new("log", 1024, line => output.WriteLine(Prefix(line.Priority) + Printable(line.Text)));

    /// <summary>Names come from files and the network, and must not be able to drive the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? '?' : c));

    public void Info(string text) => _lines.Send((Information, text));

    public void Warn(string text) => _lines.Send((Warning, text));

    public void Dispose() => _lines.Dispose();

    private static string Prefix(int priority)
    {
        if (ToJournal)
            return $"<{priority}>";
        return priority == Warning ? "warning: " : "";
    }
}
