using System.CommandLine;
using System.Globalization;
using System.Text.RegularExpressions;
using Edge.Dsp.Signals;
using Edge.Host.Terminal;
using Edge.Storage.Playback;
using Edge.Storage.Recordings;

namespace Edge.Host.Commands;

/// <summary>The options of every command that reads recordings.</summary>
internal sealed partial class RecordingArguments
{
    public const string ClipHelp = "FILE@FROM-TO takes the stretch between two times in seconds; either may be left out.";

    private const double MaxSeconds = 1e9;

    private readonly Option<string?> _channels = new("--channels") { HelpName = "A,B,...", Description = "Read these channels, and no others, as EEG." };
    private readonly Option<double?> _rate =
        Options.Number("--rate", "HZ", "The sample rate of a table that does not give one.", 1, SignalLayout.MaxSampleRateHz);
    private readonly Option<double?> _from = Options.Number("--from", "S", "Start this many seconds into the signal.", 0, MaxSeconds);
    private readonly Option<double?> _to = Options.Number("--to", "S", "Stop this many seconds into the signal.", 0, MaxSeconds);

    public Option[] ForReading => [_channels, _rate];

    public Option[] ForPlaying => [_from, _to, .. ForReading];

    public RecordingOptions Read(ParseResult line, Action<string>? warn = null)
    {
        // A file is often named several times, and need only be complained of once.
        HashSet<string> said = [];
        return new()
        {
            Channels = line.GetValue(_channels)?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries),
            RateHz = line.GetValue(_rate),
            Warn = message =>
            {
                if (said.Add(message))
                    (warn ?? Notice.Warning)(message);
            },
        };
    }

    public Playlist Playlist(ParseResult line, IEnumerable<string> recordings, Action<string>? warn = null)
    {
        (double from, double to) = (line.GetValue(_from) ?? 0, line.GetValue(_to) ?? double.PositiveInfinity);
        return to > from
            ? new Playlist([.. recordings.Select(ClipOf)], Read(line, warn), from, to)
            : throw new InvalidDataException($"--to ({to}) must be later than --from ({from}).");
    }

    private static Clip ClipOf(string argument)
    {
        if (File.Exists(argument) || Stretch().Match(argument) is not { Success: true } match)
        {
            return argument.StartsWith("--", StringComparison.Ordinal) && !File.Exists(argument)
                ? throw new InvalidDataException($"{argument} is neither an option of this command nor a file. See --help.")
                : new Clip(argument);
        }
        double Time(int group, double open) => match.Groups[group].Success ? double.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture) : open;
        var clip = new Clip(match.Groups[1].Value, Time(2, 0), Time(3, double.PositiveInfinity));
        return clip.ToSeconds > clip.FromSeconds ? clip : throw new InvalidDataException($"{argument}: the stretch must end after it starts.");
    }

    [GeneratedRegex(@"^(.+)@([0-9]+(?:\.[0-9]+)?)?-([0-9]+(?:\.[0-9]+)?)?$")]
    private static partial Regex Stretch();
}
