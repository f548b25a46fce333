using System.ComponentModel;
using System.Diagnostics;

namespace Edge.Device.Voice;

/// <summary>Speech through espeak-ng, for one thread at a time. A box may have neither it nor a speaker, so nothing here throws.</summary>
/// <param name="device">An ALSA device, or empty for the default.</param>
public sealed class Speaker(string device) : IDisposable
{
    // Slower than espeak-ng's 175, for someone who was not listening.
    private const string WordsPerMinute = "130";

    private Process? _speaking;
    private Task<string>? _complaints;

    /// <summary>Whether espeak-ng is on the search path.</summary>
    public static bool IsInstalled => (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Any(folder => File.Exists(Path.Combine(folder, "espeak-ng")));

    internal string Program { get; init; } = "espeak-ng";

    /// <summary>Starts a line, in place of any that is being said, and does not wait for it.</summary>
    public void Say(string line)
    {
        Hush();
        string[] output = device.Length == 0 ? [] : ["-d", device];
        try
        {
            _speaking = Process.Start(new ProcessStartInfo(Program, ["-s", WordsPerMinute, .. output, "--", line]) { RedirectStandardError = true });
            _complaints = _speaking?.StandardError.ReadToEndAsync();
        }
        catch (Win32Exception)
        {
            // Not installed.
        }
    }

    /// <returns>Null if the line was played, and otherwise why it was not.</returns>
    public string? Finish(TimeSpan deadline) =>
        _speaking is null ? "espeak-ng is not installed"
        : !_speaking.WaitForExit(deadline) ? "the sound device does not answer"
        : _speaking.ExitCode != 0 || _complaints!.Result.Contains("error:", StringComparison.Ordinal) ? "no sound device can be opened"
        : null;

    public void Hush()
    {
        _speaking?.Kill();
        _speaking?.Dispose();
        _speaking = null;
    }

    public void Dispose() => Hush();
}
