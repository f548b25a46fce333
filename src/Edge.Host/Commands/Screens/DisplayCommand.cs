using System.CommandLine;
using System.Net;
using Edge.Config;
using Edge.Host.Terminal;
using Edge.Network.Display;
using Edge.Network.Mqtt;
using Edge.Station.Diagnostics;

namespace Edge.Host.Commands.Screens;

internal static class DisplayCommand
{
    public static Command Create()
    {
        var config = new ConfigArgument();
        var broker = new Option<string?>("--broker") { HelpName = "URL", Description = "mqtt://host:1883 or mqtts://host:8883, in place of mqtt.broker." };
        var listen = new Option<string?>("--listen") { HelpName = "IP:PORT", Description = "Where to serve the pages, in place of display.listen." };
        var command = new Command(
            "display", "Serve the wall and the cockpit of every station on a broker, without running a station.") { config.Option, broker, listen };
        command.SetAction((line, _) =>
        {
            Settings settings = config.Read(line);
            return RunAsync(
                settings,
                line.GetValue(broker) is { } url ? BrokerOf(url) : settings.Mqtt.ExternalBroker,
                line.GetValue(listen) is { } address ? EndpointOf(address) : settings.Display.Listen);
        });
        return command;
    }

    private static async Task RunAsync(Settings settings, Uri? url, IPEndPoint listen)
    {
        using var stop = new StopSignals();
        using var log = new Log(Console.Error);
        var faults = new FaultBoard(log);

        // An embedded broker belongs to the station's daemon, and is joined like any other.
        url ??= new Uri($"{(settings.Mqtt.ServerIdentity is null ? "mqtt" : "mqtts")}://{OnThisMachine(settings.Mqtt.Listen)}");
        await using var broker = new BrokerAccess(settings, log) { External = url };
        var display = new DisplayService(settings, broker, log) { Listening = Console.WriteLine, BrokerFault = fault => faults.Report(FaultPart.Mqtt, fault) };
        await display.RunAsync(listen, stop.Token);
    }

    private static IPEndPoint OnThisMachine(IPEndPoint listen) =>
        listen.Address.Equals(IPAddress.Any) || listen.Address.Equals(IPAddress.IPv6Any) ? new(IPAddress.Loopback, listen.Port) : listen;

    private static Uri BrokerOf(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out Uri? url) && url is { Scheme: "mqtt" or "mqtts", Host.Length: > 0, PathAndQuery: "/" or "", UserInfo: "" }
            ? url
            : throw new InvalidDataException(
                "--broker must be like mqtt://host:1883 or mqtts://host:8883. An account goes in mqtt.username and mqtt.password.");

    private static IPEndPoint EndpointOf(string text) =>
        IPEndPoint.TryParse(text.Replace("localhost:", "127.0.0.1:", StringComparison.OrdinalIgnoreCase), out IPEndPoint? endpoint)
        && text.EndsWith($":{endpoint.Port}", StringComparison.Ordinal)
            ? endpoint
            : throw new InvalidDataException($"--listen must be an IP address and a port, such as 127.0.0.1:8080, not '{text}'.");
}
