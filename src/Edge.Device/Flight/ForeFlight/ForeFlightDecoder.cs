using System.Globalization;

namespace Edge.Device.Flight.ForeFlight;

/// <summary>ForeFlight's simulator text, one sentence to a datagram. It carries no climb rate, mode or ground contact.</summary>
internal sealed class ForeFlightDecoder : FlightDecoder
{
    private static readonly FlightValue[] Position =
        [FlightValue.Longitude, FlightValue.Latitude, FlightValue.Altitude, FlightValue.Heading, FlightValue.GroundSpeed];

    private static readonly FlightValue[] Attitude = [FlightValue.Heading, FlightValue.Pitch, FlightValue.Roll];

    private double attitudeSeconds = double.NegativeInfinity;

    public override string Silence => (Received, Corrupt, Ignored) switch
    {
        (0, > 0, _) => "The datagrams that arrive are not XGPS or XATT. Check the port, and that the decimal mark is a point.",
        (_, _, > 0) => "No XGPS or XATT is arriving from the simulator being followed, though other traffic was heard. Check the sender.",
        _ => "No XGPS or XATT is arriving. Start the simulator's ForeFlight output and point it at this box.",
    };

    public static bool IsOwnAircraft(ReadOnlySpan<byte> datagram) => datagram.StartsWith("XGPS"u8) || datagram.StartsWith("XATT"u8);

    public override void Decode(ReadOnlySpan<byte> message)
    {
        if (message.StartsWith("XTRA"u8))
        {
            Ignored++;
            return;
        }

        bool isPosition = message.StartsWith("XGPS"u8);
        FlightValue[] names = isPosition ? Position : Attitude;
        Span<double> values = stackalloc double[names.Length];
        if (!IsOwnAircraft(message) || !TryParse(message.TrimEnd("\0\r\n ,"u8), names, values, mayHaveMore: !isPosition))
        {
            Corrupt++;
            return;
        }

        Received++;
        if (!isPosition)
            attitudeSeconds = State.NowSeconds;
        // XGPS gives the track, which stands in for the heading only while there is no XATT.
        bool keepHeading = isPosition && State.NowSeconds - attitudeSeconds <= FlightState.StaleAfterSeconds;
        for (int i = 0; i < names.Length; i++)
        {
            if (names[i] != FlightValue.Heading || !keepHeading)
                State.Set(names[i], values[i]);
        }
    }

    private static bool TryParse(ReadOnlySpan<byte> sentence, FlightValue[] names, Span<double> values, bool mayHaveMore)
    {
        var fields = sentence.Split((byte)',');
        fields.MoveNext();
        for (int i = 0; i < names.Length; i++)
        {
            if (!fields.MoveNext()
                || !double.TryParse(sentence[fields.Current], NumberStyles.Float, CultureInfo.InvariantCulture, out values[i])
                || !FlightState.IsPossible(names[i], values[i]))
            {
                return false;
            }
        }
        // Decimal commas would pass for more fields, and shift every value.
        return !fields.MoveNext() || (mayHaveMore && (sentence.Contains((byte)'.') || sentence.Count((byte)',') > 2 * names.Length));
    }
}
