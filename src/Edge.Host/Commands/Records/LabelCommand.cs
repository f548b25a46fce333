using System.CommandLine;
using Edge.Config;
using Edge.Device.Flight.Mavlink;
using Edge.Dsp.Spectra;
using Edge.Host.Labels;
using Edge.Host.Messages;
using Edge.Host.Terminal;
using Edge.Inference.Labels;
using Edge.Station.Inputs;
using Edge.Storage.Labels;
using Edge.Storage.Shifts;

namespace Edge.Host.Commands.Records;

internal sealed class LabelCommand
{
    private readonly ConfigArgument _config = new();
    private readonly Argument<string> _source = new("SHIFT") { Description = $"{ShiftArgument.Help} Or a .tlog file.", DefaultValueFactory = _ => "last" };
    private readonly Option<bool> _tasks = new("--tasks") { Description = "Label from the task markers that came over MQTT, instead of the flight." };
    private readonly Option<string?> _markers = new("--markers") { HelpName = "FILE", Description = "Label from this table of time_s,difficulty." };
    private readonly Option<bool> _reviews = new("--reviews") { Description = "Label from the calls that were judged right or false." };
    private readonly Option<bool> _json = Options.Json();

    public static Command Create()
    {
        var l = new LabelCommand();
        var command = new Command("label", "Label a shift or a telemetry log from how it was flown, from task difficulty, or from reviews.")
        {
            l._source, l._tasks, l._markers, l._reviews, l._json, l._config.Option,
        };
        command.SetAction(l.Run);
        return command;
    }

    private void Run(ParseResult line)
    {
        (Settings settings, string source, string? markerPath) = (_config.Read(line), line.GetRequiredValue(_source), line.GetValue(_markers));
        bool byTask = markerPath is not null || line.GetValue(_tasks);
        bool byReview = line.GetValue(_reviews);
        if (byReview && (byTask || !ShiftArgument.NamesAShift(source)))
            throw new InvalidDataException("--reviews labels a stored shift, and goes with neither --tasks nor --markers.");
        if (!ShiftArgument.NamesAShift(source))
        {
            if (byTask)
                throw new InvalidDataException("task markers label a stored shift, not a telemetry log.");
            using var log = TelemetryLog.Open(source, settings.Flight.SystemId);
            Print(ShiftLabelling.FromFlight(log.ReadAll().Select(at => (at.Seconds, FlightTracker.ValuesOf(at.Sample))), settings.Flight), null, null,
                line.GetValue(_json));
            return;
        }

        using var store = new ShiftStore(settings.Station.DataFolder);
        Shift shift = ShiftArgument.Find(store, source);
        Labelling labelling = (byReview, byTask) switch
        {
            (true, _) => ShiftLabelling.FromReviews(store, shift),
            (_, true) => FromMarkers(store, shift, markerPath),
            _ => ShiftLabelling.FromFlight(store, shift, settings.Flight),
        };
        ThetaCheck? theta = labelling.CheckTheta(store.Shifts.Seconds(shift.Id).SelectMany(second => second.Frames(shift.Channels.Count)
            .Where(frame => frame.IsUsable).Select(frame => (second.Second - 0.5, (double)frame.MeanMicrovolts(Band.Theta)))));
        Print(labelling, theta, shift, line.GetValue(_json));
    }

    private static Labelling FromMarkers(ShiftStore store, Shift shift, string? path)
    {
        IReadOnlyList<TaskMarker> markers = path is null ? store.Labels.Markers(shift.Id) : MarkerTable.Read(path);
        return markers.Any(marker => marker.Seconds < shift.Seconds)
            ? ShiftLabelling.FromTasks(store, shift, markers)
            : throw new InvalidDataException($"no task marker lies within the {shift.Seconds} s of shift {shift.Id}. Times count from its start.");
    }

    private static void Print(Labelling labelling, ThetaCheck? theta, Shift? shift, bool asJson)
    {
        if (asJson)
        {
            Json.Print(json =>
            {
                json.WriteFigure("shift", shift?.Id);
                json.WriteObject(
                    "seconds", () => Array.ForEach(Enum.GetValues<SpanKind>(), kind => json.WriteFigure(kind.Word(), labelling.SecondsOf(kind), 1)));
                json.WriteObject("theta", theta, check =>
                {
                    json.WriteFigure("attentiveMicrovolts", check.AttentiveMedian, 2);
                    json.WriteFigure("inattentiveMicrovolts", check.InattentiveMedian, 2);
                    json.WriteBoolean("higherWhenInattentive", check.HigherWhenInattentive);
                });
                json.WriteObjects("spans", labelling.Spans, span =>
                {
                    json.WriteFigure("startSeconds", span.StartSeconds, 1);
                    json.WriteFigure("endSeconds", span.EndSeconds, 1);
                    json.WriteString("label", span.IsLabelled ? span.Kind.Word() : null);
                    json.WriteString("reason", span.Reason);
                });
            });
            return;
        }

        TextTable.Print(["Label", "Seconds", "Stretches"],
            Enum.GetValues<SpanKind>().Select(kind => (Kind: kind, Spans: labelling.Spans.Count(span => span.Kind == kind)))
            .Where(row => row.Spans > 0 || row.Kind <= SpanKind.Inattentive)
            .Select(row => new[] { row.Kind <= SpanKind.Inattentive ? row.Kind.Word() : $"none: {row.Kind.Word()}", $"{labelling.SecondsOf(row.Kind):0}",
                $"{row.Spans}" }));
        if (theta is { } found)
        {
            Console.WriteLine($"Theta is {found.InattentiveMedian:0.0} µV when inattentive and {found.AttentiveMedian:0.0} µV when attentive, " +
                (found.HigherWhenInattentive ? "which supports the labels." : "which does not support the labels."));
        }
        if (shift is not null && labelling.Spans.Any(span => span.IsLabelled))
            Console.WriteLine($"The labels are kept with shift {shift.Id}. `attention-edge calibrate --from-shifts` learns from them.");
    }
}
