namespace Edge.Device.Flight;

/// <summary>Messages so far. <c>Ignored</c> are sound ones from another aircraft, a ground station or another simulator.</summary>
public readonly record struct FlightCounters(long Received, long Corrupt, long Ignored);

/// <summary>One protocol's way from bytes to values. It knows no transport and no clock.</summary>
internal abstract class FlightDecoder
{
    public FlightState State { get; } = new();

    public long Received { get; protected set; }

    public long Corrupt { get; set; }

    public long Ignored { get; set; }

    public FlightCounters Counters => new(Received, Corrupt, Ignored);

    /// <summary>The likely reason, and the remedy, for having no fresh values.</summary>
    public abstract string Silence { get; }

    /// <summary>Takes one datagram, packet or payload. No content makes it throw.</summary>
    public abstract void Decode(ReadOnlySpan<byte> message);
}
