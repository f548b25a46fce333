using System.Text.Json;
using Edge.Inference.Alerts;

namespace Edge.Station.Messages;

/// <summary>A change of the alert. <see cref="AlertJson"/> is its published form.</summary>
/// <param name="Number">Counts this run's alerts from 1. With the run it makes the id, whatever the clock does.</param>
/// <param name="State">The last state before it, with the new alert and the time of the change.</param>
/// <param name="Source">Who acknowledged or took it, when that is the change.</param>
internal readonly record struct AlertMessage(long Number, StateMessage State, string? Source)
{
    public string Id => $"{State.Run}-{Number}";

    public AlertStatus Alert => State.Tick.Alert;

    public byte[] ToJson() => JsonSerializer.SerializeToUtf8Bytes(new AlertJson(this), MessageJson.Default.AlertJson);
}

/// <summary>The <c>alert</c> topic. Each property is a field that is promised for good.</summary>
internal sealed class AlertJson(AlertMessage message)
{
    private readonly WatchStatus _watch = message.State.Tick.Watch;

    public int Schema { get; } = MessageJson.Schema;
    public string Id => message.Id;
    public string Station => message.State.Station;
    public string Time => MessageFormat.Stamp(message.State.Time);
    public string? Operator => message.State.Operator;
    public string Level => message.Alert.Level.Word();
    public string Cause => message.Alert.Cause.Word();
    public bool Acknowledged => message.Alert.Acknowledged;
    public string? Source => message.Source;

    /// <summary>What the operator should do.</summary>
    public string? Advice => message.Alert switch
    {
        { Level: AlertLevel.None or AlertLevel.Advisory } => null,
        { Cause: AlertCause.NoHeadset } => "Check that the headset is on, charged and in range.",
        { Cause: AlertCause.PoorSignal } => AdviceOnFit(),
        { Cause: AlertCause.Drowsiness or AlertCause.SlowWaves } => "Check altitude, speed and track, and ask for relief.",
        _ => "Check altitude, speed and track.",
    };

    public bool Simulated => message.State.Simulated;
    public bool Replay => message.State.Replay;
    public bool Answered => _watch.IsAnswered || message.Alert.Cause == AlertCause.Answered;
    public bool Escalated => _watch.IsEscalated;
    public bool Taken => _watch.IsTaken;
    public int Call => _watch.Call.Number;
    public string[] Evidence => _watch.Evidence.Names();

    private string AdviceOnFit()
    {
        string[] electrodes = [.. message.State.Tick.BadChannels().Select(bad => bad.Channel)];
        return electrodes.Length > 0 ? $"Adjust the headset at {string.Join(", ", electrodes)}." : "Adjust the headset.";
    }
}
