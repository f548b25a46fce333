using System.CommandLine;
using Edge.Config.Sections;
using Edge.Device.Headsets;
using Edge.Host.Terminal;
using Edge.Storage.Capture;

namespace Edge.Host.Commands.Headset;

internal sealed class RecordCommand
{
    private const int LongestSeconds = 24 * 3600, DefaultWaitSeconds = 60;

    private readonly ConfigArgument _config = new();
    private readonly Argument<string> _file = new("FILE") { Description = "The file to create, such as take1.edf." };
    private readonly Option<int?> _seconds =
        Options.Number("--seconds", "N", "Stop after this long. Without it, Ctrl+C stops.", 1, LongestSeconds);
    private readonly Option<int?> _wait = Options.Number(
        "--wait", "N", $"Give up after this many seconds without signal. The default is {DefaultWaitSeconds}.", 1, LongestSeconds);
    private readonly Option<bool> _packets =
        new("--packets") { Description = "Keep what the radio sent, as text, in place of EDF+. `inspect` and `run --replay` read it." };

    public static Command Create()
    {
        var record = new RecordCommand();
        Command command = new Command("record",
            "Record the headset's raw EEG as EDF+. A kill or a power cut costs only the last second.") { record._file }
            .With([record._config.Option, record._seconds, record._wait, record._packets]);
        command.SetAction(record.Run);
        return command;
    }

    private void Run(ParseResult line)
    {
        string path = line.GetRequiredValue(_file);
        bool packets = line.GetValue(_packets);
        bool namedEdf = path.EndsWith(".edf", StringComparison.OrdinalIgnoreCase);
        if (packets && namedEdf)
            throw new InvalidDataException($"{path}: packets are not EDF+, and other tools go by the name. End it in .txt.");
        if (!packets && !namedEdf)
            throw new InvalidDataException($"{path}: the recording is EDF+, and other tools go by the name. End it in .edf.");
        HeadsetSettings settings = HeadsetCommand.ReadChosen(_config, line);
        int seconds = line.GetValue(_seconds) ?? LongestSeconds;
        TimeSpan wait = TimeSpan.FromSeconds(line.GetValue(_wait) ?? DefaultWaitSeconds);

        using var stop = new StopSignals();
        if (packets)
            PacketRecorder.Record(path, settings, TimeSpan.FromSeconds(seconds), wait, stop.Token);
        else
            RecordEdf(path, settings, seconds, wait, stop.Token);
    }

    private static void RecordEdf(string path, HeadsetSettings settings, int seconds, TimeSpan wait, CancellationToken stop)
    {
        var capture = new EdfCapture(path, HeadsetMakes.Of(settings.Kind).FullScaleMicrovolts, seconds, TimeProvider.System)
        {
            Simulated = settings.Kind == HeadsetKind.Simulated,
        };
        string? failure;
        using (ISignalFeed feed = HeadsetMakes.Open(settings, TimeProvider.System))
        using (capture)
            failure = Record(feed, capture, seconds, wait, TimeProvider.System, stop);

        if (capture.Seconds > 0)
        {
            Console.WriteLine($"{Notice.Printable(path)}: {capture.Seconds} s of {(capture.Simulated ? "SIMULATED " : "")}"
                + $"{string.Join(' ', capture.Layout!.Channels)} at {capture.Layout.SampleRateHz} Hz, "
                + $"of which {capture.LostSeconds:0.0} s are marked as lost");
        }
        if (failure is not null || capture.Seconds == 0)
            throw new HeadsetException(
                $"{(capture.Seconds == 0 ? "Nothing was recorded" : "The recording ended early")}. {failure}".TrimEnd());
    }

    /// <returns>Why the headset was given up on, or null.</returns>
    internal static string? Record(ISignalFeed feed, EdfCapture capture, int seconds, TimeSpan wait, TimeProvider time,
        CancellationToken stop)
    {
        Notice.Info("Waiting for the headset...");
        (int written, long writtenAt, string? said) = (0, time.GetTimestamp(), null);
        while (capture.Seconds < seconds && !stop.IsCancellationRequested && feed.Deliver(capture, TimeSpan.FromMilliseconds(100)))
        {
            if (capture.Seconds > written)
                (written, writtenAt) = (capture.Seconds, time.GetTimestamp());
            else if (time.GetElapsedTime(writtenAt) > wait + TimeSpan.FromSeconds(1))
                return feed.Link.Fault ?? $"No signal came for {wait.TotalSeconds} s. Switch the headset on, or raise --wait.";

            LinkStatus link = feed.Link;
            string? news = link.Fault ?? (link.State == LinkState.Connected ? "Recording. Ctrl+C stops." : said);
            if (news != said)
                Notice.Info(said = news!);
        }
        return null;
    }
}
