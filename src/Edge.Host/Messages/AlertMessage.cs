using Edge.Inference.Alerts;
using Edge.Inference.Scoring;

namespace Edge.Host.Messages;

/// <summary>The message of the <c>alert</c> topic.</summary>
/// <param name="Run">Random for each start of the daemon. With <paramref name="Number"/> it makes the id, whatever the clock does.</param>
/// <param name="Number">Counts this run's alerts from 1.</param>
/// <param name="Alert">The ladder's new status.</param>
/// <param name="State">The last state before it, with the time of the change.</param>
/// <param name="Source">Who acknowledged, when that is the change.</param>
internal readonly record struct AlertMessage(string Run, long Number, AlertStatus Alert, StateMessage State, string? Source)
{
    public string Id => $"{Run}-{Number}";

    /// <summary>What the operator should do.</summary>
    public static string? Advice(AlertStatus alert, in Tick tick) => alert switch
    {
        { Level: AlertLevel.Caution or AlertLevel.Warning, Cause: AlertCause.Drowsiness } => "Check altitude, speed and track, and ask for relief.",
        { Level: AlertLevel.Caution or AlertLevel.Warning } => "Check altitude, speed and track.",
        { Level: AlertLevel.CheckHeadset, Cause: AlertCause.NoHeadset } => "Check that the headset is on, charged and in range.",
        { Level: AlertLevel.CheckHeadset } => tick.BadChannels().Select(bad => bad.Channel).ToArray() is { Length: > 0 } names
            ? $"Adjust the headset at {string.Join(", ", names)}."
            : "Adjust the headset.",
        _ => null,
    };

    public byte[] ToJson()
    {
        AlertMessage message = this;
        return Json.Object(json =>
        {
            json.WriteNumber("schema", 1);
            json.WriteString("id", message.Id);
            json.WriteString("station", message.State.Station);
            json.WriteString("time", Json.Stamp(message.State.Time));
            json.WriteString("operator", message.State.Operator);
            json.WriteString("level", message.Alert.Level.Word());
            json.WriteString("cause", message.Alert.Cause.Word());
            json.WriteBoolean("acknowledged", message.Alert.Acknowledged);
            json.WriteString("source", message.Source);
            json.WriteString("advice", Advice(message.Alert, message.State.Tick));
            json.WriteBoolean("simulated", message.State.Simulated);
        });
    }
}
