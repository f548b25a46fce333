using Edge.Config;
using Edge.Host.Mqtt;

namespace Edge.Host.Daemon;

/// <summary>What can be asked of a station over MQTT.</summary>
internal static class StationCommands
{
    public static Dictionary<string, CommandHandler> For(Station station, Settings settings) => new()
    {
        ["ack"] = async request =>
        {
            if (!settings.Alerts.RemoteAck)
                throw new InvalidDataException("this station is acknowledged only by its button.");
            string source = request.Text("source") is { } name ? $"mqtt:{name}" : "mqtt";
            if (!await station.Mailbox.Ask(() => station.Acknowledge(source)))
                throw new InvalidDataException("nothing is sounding.");
        },
    };
}
