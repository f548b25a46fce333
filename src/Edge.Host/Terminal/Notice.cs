using Edge.Station.Diagnostics;

namespace Edge.Host.Terminal;

/// <summary>Messages for the person at the terminal. They go to standard error, which leaves standard output to results.</summary>
internal static class Notice
{
    public static void Error(string message) => Write("error: ", message);

    public static void Warning(string message) => Write("warning: ", message);

    public static void Info(string message) => Write("", message);

    /// <inheritdoc cref="Log.Printable"/>
    public static string Printable(string text) => Log.Printable(text);

    private static void Write(string prefix, string message)
    {
        foreach (string line in message.Split('\n'))
            Console.Error.WriteLine(prefix + Printable(line));
    }
}
