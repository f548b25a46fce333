namespace Edge.Network.Mqtt;

internal sealed class Topics(string station)
{
    public const string Root = "attention";

    public string ClientId { get; } = $"attention-edge-{station}";

    public string Prefix { get; } = $"{Root}/{station}/";

    public string Status { get; } = $"{Root}/{station}/status";

    public string State { get; } = $"{Root}/{station}/state";

    public string Alert { get; } = $"{Root}/{station}/alert";

    public string Telemetry { get; } = $"{Root}/{station}/telemetry";

    /// <summary>Retained by a wall. It hides the station for as long as its last state is the one that this names.</summary>
    public string Retired { get; } = $"{Root}/{station}/retired";

    /// <summary>Flight values in, when <c>flight.kind</c> is mqtt.</summary>
    public string Flight { get; } = $"{Root}/{station}/flight";

    /// <summary>Whether the text can stand between two slashes of a topic that is published.</summary>
    public static bool IsLevel(string text) => text.Length is > 0 and <= 64 && !text.Any(c => c is '/' or '+' or '#' || char.IsControl(c));

    public string Command(string name) => $"{Root}/{station}/command/{name}";

    public string Reply(string name) => $"{Root}/{station}/reply/{name}";
}
