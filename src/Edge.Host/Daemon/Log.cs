using Edge.Host.Terminal;

namespace Edge.Host.Daemon;

/// <summary>The daemon's log. Lines wait in a bounded queue, so a stalled terminal or journal cannot delay an alert.</summary>
internal sealed class Log(TextWriter output) : IDisposable
{
    private const int Warning = 4, Information = 6;

    // systemd sets this when standard error is the journal, which takes the level from a <priority> prefix.
    private static readonly bool ToJournal = Environment.GetEnvironmentVariable("JOURNAL_STREAM") is not null && Console.IsErrorRedirected;

    private readonly Courier<(int Priority, string Text)> _lines = new("log", 1024, line =>
        output.WriteLine((ToJournal ? $"<{line.Priority}>" : line.Priority == Warning ? "warning: " : "") + Notice.Printable(line.Text)));

    public void Info(string text) => _lines.Send((Information, text));

    public void Warn(string text) => _lines.Send((Warning, text));

    public void Dispose() => _lines.Dispose();
}
