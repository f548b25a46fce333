using System.CommandLine;
using Edge.Device.Flight.Mavlink;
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

    private static void PrintRecording(string path, RecordingOptions options, bool asJson)
    {
        using IRecording recording = Recording.Open(path, options);
        var summary = RecordingSummary.Of(recording);
        if (!asJson)
        {
            TextTable.PrintFacts(
                ("Format", summary.Format),
                ("Signal", $"{summary.Seconds:0.#} s: {summary.Samples} samples at {summary.SampleRateHz} Hz"),
                ("Gaps", $"{summary.Gaps}"));
            TextTable.Print(
                ["Channel", "Mean (µV)", "Std (µV)"],
                summary.Channels.Select(c => new[] { c.Name, TextTable.Figure(c.MeanMicrovolts, "0.0"), TextTable.Figure(c.StdMicrovolts, "0.0") }));
            return;
        }
        Json.Print(json =>
        {
            json.WriteString("format", summary.Format);
            json.WriteFigure("sampleRate", summary.SampleRateHz);
            json.WriteNumber("samples", summary.Samples);
            json.WriteFigure("seconds", summary.Seconds);
            json.WriteNumber("gaps", summary.Gaps);
            json.WriteObjects("channels", summary.Channels, channel =>
            {
                json.WriteString("name", channel.Name);
                json.WriteFigure("meanMicrovolts", channel.MeanMicrovolts);
                json.WriteFigure("stdMicrovolts", channel.StdMicrovolts);
            });
        });
    }
}
