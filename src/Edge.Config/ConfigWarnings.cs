using System.Net;
using Edge.Config.Sections;

namespace Edge.Config;

/// <summary>Finds what is valid in a config, but is unlikely to work as its author meant.</summary>
internal static class ConfigWarnings
{
    private const int FirstUnprivilegedPort = 1024;
    private const int FirstFreeGpio = 2, LastHeaderGpio = 27;

    // The GPIO (BCM) number at each pin of a Raspberry Pi's 40-pin header that has one.
    private static readonly Dictionary<int, int> GpioAtHeaderPin = new[]
    {
        (3, 2), (5, 3), (7, 4), (8, 14), (10, 15), (11, 17), (12, 18), (13, 27), (15, 22), (16, 23), (18, 24), (19, 10), (21, 9),
        (22, 25), (23, 11), (24, 8), (26, 7), (29, 5), (31, 6), (32, 12), (33, 13), (35, 19), (36, 16), (37, 26), (38, 20), (40, 21),
    }.ToDictionary();

    public static IReadOnlyList<string> Of(Settings settings) =>
        [.. OfStation(settings), .. OfHeadset(settings.Headset), .. OfPins(settings.Outputs), .. OfFlight(settings.Flight), .. OfPorts(settings)];

    private static IEnumerable<string> OfStation(Settings settings)
    {
        if (settings.Mqtt.ExternalBroker is not null && settings.Station.Id == StationSettings.DefaultId)
            yield return $"station.id is the default, \"{StationSettings.DefaultId}\", which another box on this broker may have too. Give each box its own.";
    }

    private static IEnumerable<string> OfHeadset(HeadsetSettings headset)
    {
        if (headset is { Address: null, Device: null, Kind: not HeadsetKind.Simulated })
            yield return "headset.address is not set, so the station will watch nobody. Take it from `attention-edge headset scan`.";
        if (headset.Kind == HeadsetKind.Cortex && (headset.Cortex.ClientId.Length == 0 || headset.Cortex.ClientSecret.Length == 0))
            yield return "headset.cortex_client_id and headset.cortex_client_secret are both needed to reach Cortex.";
    }

    private static IEnumerable<string> OfPins(OutputSettings outputs)
    {
        // Another chip has other numbers.
        if (outputs.Chip.Length > 0 && !outputs.Chip.StartsWith("pinctrl-", StringComparison.Ordinal))
            yield break;
        bool IsHeaderNumberOfDefault(OutputPin pin) => GpioAtHeaderPin.GetValueOrDefault(pin.Number) == pin.Default;
        // One such number may be meant, but two are the wiring table's wrong column.
        bool wrongColumn = outputs.Pins.Count(IsHeaderNumberOfDefault) > 1;
        foreach (OutputPin pin in outputs.Pins)
        {
            bool offHeader = pin.Number is < FirstFreeGpio or > LastHeaderGpio;
            if ((offHeader || (wrongColumn && IsHeaderNumberOfDefault(pin))) && GpioAtHeaderPin.TryGetValue(pin.Number, out int gpio))
                yield return $"outputs.{pin.Key} = {pin.Number} looks like a header pin's number. The key takes the GPIO (BCM) number: for that pin, {gpio}.";
            else if (offHeader)
                yield return $"outputs.{pin.Key} = {pin.Number} is not on a Raspberry Pi's header. Use GPIO {FirstFreeGpio} to {LastHeaderGpio}.";
        }
    }

    private static IEnumerable<string> OfFlight(FlightSettings flight)
    {
        IPAddress address = flight.Listen.Address;
        string remedy = $"Use \"0.0.0.0:{flight.Listen.Port}\"";
        if (flight.ListensOnUdp && IPAddress.IsLoopback(address))
            yield return $"flight.listen is {flight.Listen}, which no other computer can reach. {remedy}, unless the sender runs on the box.";
        else if (flight.Kind == FlightKind.ForeFlight && !address.Equals(IPAddress.Any) && !address.Equals(IPAddress.IPv6Any))
            yield return $"flight.listen is {flight.Listen}, which hears no broadcasts. {remedy}.";
    }

    private static IEnumerable<string> OfPorts(Settings settings)
    {
        (string Key, IPEndPoint Listen, bool InUse)[] listeners =
        [
            ("flight.listen", settings.Flight.Listen, settings.Flight.ListensOnUdp),
            ("mqtt.listen", settings.Mqtt.Listen, settings.Mqtt.ExternalBroker is null),
            ("display.listen", settings.Display.Listen, settings.Display.Enabled),
        ];
        return listeners.Where(listener => listener is { InUse: true, Listen.Port: > 0 and < FirstUnprivilegedPort }).Select(listener =>
            $"{listener.Key} has port {listener.Listen.Port}, and the service may not listen below {FirstUnprivilegedPort}. Choose a higher one.");
    }
}
