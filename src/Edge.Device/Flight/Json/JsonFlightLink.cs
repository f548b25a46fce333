namespace Edge.Device.Flight.Json;

/// <summary>Flight values from JSON messages that the caller receives, for example over MQTT.</summary>
public sealed class JsonFlightLink(TimeProvider clock) : FlightLink(new JsonFlightDecoder(), clock)
{
    /// <summary>Takes one UTF-8 message. A bad one is counted, changes no value, and is explained in the fault.</summary>
    public void Accept(ReadOnlySpan<byte> message) => Decode(message);
}
