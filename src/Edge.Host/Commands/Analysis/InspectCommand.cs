using System.CommandLine;
using Edge.Device.Flight.Mavlink;
using Edge.Dsp.Frames;
using Edge.Dsp.Signals;
using Edge.Host.Commands.Drowsiness;
using Edge.Host.Commands.Reaction;
using Edge.Host.Messages;
using Edge.Host.Terminal;
using Edge.Storage.Drowsiness;
using Edge.Storage.Models;
using Edge.Storage.Reaction;
using Edge.Storage.Recordings;

namespace Edge.Host.Commands.Analysis;

internal static class InspectCommand
{
    private const double NearlyUnusableShare = 0.2;

    public static Command Create()
    {
        var file = new Argument<string>("FILE") { Description = "A recording, a telemetry log or a model. It is recognised by its content." };
        var recordings = new RecordingArguments();
        Option<bool> json = Options.Json();
        Command command = new Command("inspect", "Show what a file holds.") { file }.With([json, .. recordings.ForReading]);
        command.SetAction(line =>
        {
            string path = line.GetRequiredValue(file);
            if (ModelFile.Recognises(path))
                ModelReport.Print(ModelFile.Read(path), line.GetValue(json));
            else if (TelemetryLog.Recognises(path))
                TelemetryReport.Print(TelemetrySummary.Of(path), line.GetValue(json));
            else if (ReactionModelFile.Recognises(path))
                ReactionReport.Print(ReactionModelFile.Read(path), line.GetValue(json));
            else if (DrowsinessModelFile.Recognises(path))
                DrowsinessReport.Print(DrowsinessModelFile.Read(path), line.GetValue(json));
            else
                PrintRecording(path, recordings.Read(line), line.GetValue(json));
        });
        return command;
    }

    private static bool CanBeScored(string path, SignalLayout layout)
    {
        try
        {
            FrontEnd.Require(layout);
            return true;
        }
        catch (InvalidDataException refusal)
        {
            Notice.Warning($"{path}: it cannot be scored, so its quality is not judged: {refusal.Message}");
            return false;
        }
    }

    private static void PrintRecording(string path, RecordingOptions options, bool asJson)
    {
        using IRecording recording = Recording.Open(path, options);
        var quality = new ChannelQuality();
        var summary = RecordingSummary.Of(recording, CanBeScored(path, recording.Layout) ? new ChannelQuality.Sink(quality) : null);
        bool simulated = PrunedRecording.Unwrap(recording) is IMayBeSimulated { IsSimulated: true };
        if (quality.UsableShare < NearlyUnusableShare)
            Notice.Warning(
                $"{path}: only {quality.UsableShare:0%} of it is usable, so expect few verdicts or none. The worst channels: {quality.DescribeWorst()}.");
        if (!asJson)
        {
            TextTable.PrintFacts(
                ("Format", summary.Format + (simulated ? " (SIMULATED signal)" : "")),
                ("Signal", $"{summary.Seconds:0.#} s: {summary.Samples} samples at {summary.SampleRateHz} Hz"),
                ("Gaps", $"{summary.Gaps}"),
                ("Usable", TextTable.Figure(quality.UsableShare, "0%")));
            TextTable.Print(["Channel", "Mean (µV)", "Std (µV)", "Good", "Main fault"], summary.Channels.Select(channel => (string[])
            [
                channel.Name, TextTable.Figure(channel.MeanMicrovolts, "0.0"), TextTable.Figure(channel.StdMicrovolts, "0.0"),
                TextTable.Figure(quality.GoodShare(channel.Name), "0%"), quality.MainFault(channel.Name) ?? "",
            ]));
            return;
        }
        Json.Print(json =>
        {
            json.WriteString("format", summary.Format);
            json.WriteFigure("sampleRate", summary.SampleRateHz);
            json.WriteNumber("samples", summary.Samples);
            json.WriteFigure("seconds", summary.Seconds);
            json.WriteNumber("gaps", summary.Gaps);
            json.WriteFigure("usable", quality.UsableShare);
            json.WriteBoolean("simulated", simulated);
            json.WriteObjects("channels", summary.Channels, channel =>
            {
                json.WriteString("name", channel.Name);
                json.WriteFigure("meanMicrovolts", channel.MeanMicrovolts);
                json.WriteFigure("stdMicrovolts", channel.StdMicrovolts);
                json.WriteFigure("quality", quality.GoodShare(channel.Name));
                json.WriteString("fault", quality.MainFault(channel.Name));
            });
        });
    }
}
