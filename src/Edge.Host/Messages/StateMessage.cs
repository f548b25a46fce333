using System.Text.Json;
using Edge.Device.Headsets;
using Edge.Host.Daemon.Estimates;
using Edge.Inference.Drowsiness;
using Edge.Inference.Scoring;
using Edge.Inference.Training;
using Edge.Storage.Shifts;

namespace Edge.Host.Messages;

/// <summary>Something on the box that does not work, with its remedy.</summary>
internal sealed record Fault(string Part, string Message);

/// <summary>The message of the <c>state</c> topic, and a line of <c>score</c>.</summary>
internal readonly record struct StateMessage(string Station, DateTimeOffset Time, string? Operator, Tick Tick, LinkStatus Link)
{
    public bool Simulated { get; init; }

    public IReadOnlyList<Fault>? Faults { get; init; }

    public long? Shift { get; init; }

    public CalibrationStep? Calibration { get; init; }

    public EstimateReadings Estimates { get; init; }

    /// <summary>For listeners. On the wire it belongs to telemetry.</summary>
    public FlightValues? Flight { get; init; }

    public byte[] ToJson()
    {
        StateMessage message = this;
        Tick tick = Tick;
        return Json.Object(json =>
        {
            json.WriteNumber("schema", 1);
            json.WriteString("station", message.Station);
            json.WriteNumber("seq", tick.Seq);
            json.WriteString("time", Json.Stamp(message.Time));
            json.WritePropertyName("t");
            json.WriteRawValue($"{tick.SignalSeconds}.0", skipInputValidation: true);
            json.WriteString("operator", message.Operator);
            json.WriteString("state", tick.Verdict.State.Word());
            json.WriteString("reason", tick.Verdict.Reason?.Word());
            json.WriteFigure("probability", tick.Verdict.Probability, 3);
            json.WriteString("alert", tick.Alert.Level.Word());
            json.WriteBoolean("acknowledged", tick.Alert.Acknowledged);
            json.WriteObject("signal", () =>
            {
                json.WriteString("link", message.Link.State.Word());
                json.WriteFigure("quality", tick.Quality, 2);
                json.WriteFigure("battery", message.Link.BatteryPercent);
                json.WriteTexts("badChannels", tick.BadChannels().Select(bad => bad.Channel));
            });
            json.WriteString("cause", tick.Alert.Level == default ? null : tick.Alert.Cause.Word());
            json.WriteString("basis", tick.Basis.Word());
            json.WriteBoolean("armed", tick.Armed);
            json.WriteBoolean("onShift", tick.OnShift);
            json.WriteFigure("shift", message.Shift);
            json.WriteObject("calibration", message.Calibration, step =>
            {
                json.WriteString("phase", step.Phase.Word());
                json.WriteString("instruction", step.Instruction);
                json.WriteNumber("secondsLeft", step.SecondsLeft);
                json.WriteNumber("block", step.Block);
                json.WriteNumber("blocks", CalibrationRoutine.Blocks);
            });
            WriteEstimates(json, message.Estimates);
            json.WriteObject("eyes", tick.Readings.Eyes, eyes =>
            {
                json.WriteNumber("blinks", eyes.Blinks);
                json.WriteNumber("closures", eyes.Closures);
                json.WriteNumber("secondsSinceBlink", eyes.SecondsSinceBlink);
            });
            json.WriteObject("fatigue", tick.Readings.Fatigue, fatigue =>
            {
                json.WriteString("level", fatigue.Level.Word());
                json.WriteFigure("score", fatigue.Score, 3);
            });
            json.WriteBoolean("escalated", tick.Watch.IsEscalated);
            json.WriteTexts("evidence", tick.Alert.Level == default ? [] : tick.Watch.Evidence.Names());
            json.WriteBoolean("simulated", message.Simulated);
            json.WriteObjects("faults", message.Faults ?? [], fault =>
            {
                json.WriteString("part", fault.Part);
                json.WriteString("message", fault.Message);
            });
        });
    }

    private static void WriteEstimates(Utf8JsonWriter json, EstimateReadings estimates)
    {
        json.WriteObject("reaction", estimates.Reaction, reaction =>
        {
            json.WriteFigure("predictedMs", reaction.Milliseconds, 0);
            json.WriteFigure("usualMs", reaction.UsualMs, 0);
            json.WriteBoolean("proven", reaction.Proven);
            json.WriteBoolean("warning", reaction.Warning);
        });
        json.WriteObject("drowsiness", estimates.Drowsiness, drowsiness =>
        {
            json.WriteFigure("kss", drowsiness.Rating, 1);
            json.WriteString("level", drowsiness.Level is { } level ? Kss.Name(level, drowsiness.Classes) : null);
            json.WriteBoolean("proven", drowsiness.Proven);
            json.WriteBoolean("warning", drowsiness.Warning);
        });
        json.WriteFigure("kssPromptSecondsLeft", estimates.PromptSecondsLeft);
    }
}
