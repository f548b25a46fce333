using System.Text.Json.Serialization;
using Edge.Inference.Alerts;
using Edge.Inference.Drowsiness;
using Edge.Inference.Scoring;
using Edge.Inference.Training;
using static Edge.Station.Messages.MessageFormat;

namespace Edge.Station.Messages;

/// <summary>The <c>state</c> topic, and a line of <c>score</c>. Each property is a field that is promised for good; docs/mqtt.md has their meanings.</summary>
internal sealed class StateJson(StateMessage message)
{
    // A decimal keeps its places, so adding this one prints 42 as 42.0.
    private const decimal OnePlace = 0.0m;

    private readonly Tick _tick = message.Tick;

    public int Schema { get; } = MessageJson.Schema;
    public string Station => message.Station;
    public long Seq => _tick.Seq;
    public string Time => Stamp(message.Time);
    public decimal T => decimal.Add(_tick.SignalSeconds, OnePlace);
    public string? Operator => message.Operator;
    public string State => _tick.Verdict.State.Word();
    public string? Reason => _tick.Verdict.Reason?.Word();
    public double? Probability => Rounded(_tick.Verdict.Probability, 3);
    public string Alert => _tick.Alert.Level.Word();
    public bool Acknowledged => _tick.Alert.Acknowledged;

    public SignalJson Signal =>
        new(message.Link.State.Word(), Rounded(_tick.Quality, 2), message.Link.BatteryPercent, [.. _tick.BadChannels().Select(bad => bad.Channel)]);

    public string? Cause => HasAlert ? _tick.Alert.Cause.Word() : null;
    public string Basis => _tick.Basis.Word();
    public bool Armed => _tick.Armed;
    public bool OnShift => _tick.OnShift;
    public long? Shift => message.Shift;

    public CalibrationJson? Calibration =>
        message.Calibration is { } step ? new(step.Phase.Word(), step.Instruction, step.SecondsLeft, step.Block, CalibrationRoutine.Blocks) : null;

    public ReactionJson? Reaction =>
        _tick.Readings.Reaction is { } it ? new(Rounded(it.Milliseconds, 0), Rounded(it.UsualMs, 0), it.Proven, it.Warning) : null;

    public DrowsinessJson? Drowsiness => _tick.Readings.Drowsiness is { } it ? new(Rounded(it.Rating, 1), LevelName(it), it.Proven, it.Warning) : null;
    public int? KssPromptSecondsLeft => message.RatingSecondsLeft;
    public bool Simulated => message.Simulated;
    public FaultJson[] Faults => [.. (message.Faults ?? []).Select(fault => new FaultJson(fault.Part.Word(), fault.Message))];
    public EyeReading? Eyes => _tick.Readings.Eyes;
    public FatigueJson? Fatigue => _tick.Readings.Fatigue is { } it ? new(it.Level.Word(), Rounded(it.Score, 3)) : null;
    public ModelFitJson? Model => _tick.Readings.Model is { } it ? new(it.Fit.Word(), it.Reason) : null;
    public bool Answered => _tick.Watch.IsAnswered;
    public bool Escalated => _tick.Watch.IsEscalated;
    public bool Taken => _tick.Watch.IsTaken;
    public int? AlertSeconds => HasAlert ? _tick.Watch.Call.Seconds : null;
    public string[] Evidence => HasAlert ? _tick.Watch.Evidence.Names() : [];
    public long? ShiftSeconds => _tick.OnShift ? _tick.Watch.ShiftSeconds : null;
    public int? WarmUpSecondsLeft => _tick.Verdict.Reason == UnknownReason.WarmingUp ? _tick.Readings.WarmUpSecondsLeft : null;
    public bool RemoteAck => message.RemoteAck;
    public bool Replay => message.Replay;
    public string? Run => message.Run;

    private bool HasAlert => _tick.Alert.Level != AlertLevel.None;

    private static string? LevelName(DrowsinessReading reading) => reading.Level is { } level ? Kss.Name(level, reading.Classes) : null;
}

internal sealed record SignalJson(string Link, double? Quality, int? Battery, string[] BadChannels);

internal sealed record CalibrationJson(string Phase, string Instruction, int SecondsLeft, int Block, int Blocks);

internal sealed record ReactionJson(double? PredictedMs, double? UsualMs, bool Proven, bool Warning);

internal sealed record DrowsinessJson(double? Kss, string? Level, bool Proven, bool Warning);

internal sealed record FatigueJson(string Level, double? Score);

internal sealed record ModelFitJson(string Fit, string Reason);

internal sealed record FaultJson(string Part, string Message);

internal sealed record OperatorJson(string Id, bool HasModel);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(StateJson))]
[JsonSerializable(typeof(AlertJson))]
[JsonSerializable(typeof(TelemetryJson))]
[JsonSerializable(typeof(OperatorJson[]))]
internal sealed partial class MessageJson : JsonSerializerContext
{
    public const int Schema = 1;
}
