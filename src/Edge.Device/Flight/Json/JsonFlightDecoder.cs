using System.Text;
using System.Text.Json;

namespace Edge.Device.Flight.Json;

/// <summary>One flat object whose keys are those of <see cref="FlightSample"/>. Any may be left out, and others are passed over.</summary>
internal sealed class JsonFlightDecoder : FlightDecoder
{
    private const int MaxMessageBytes = 16 * 1024;
    private const string NotAnObject = "A flight message is not a JSON object of at most 16 KiB. Send one like {\"altitudeMetres\": 120}.";

    // In the order of FlightValue.
    private static readonly string[] Keys =
    [
        "altitudeMetres", "heightMetres", "groundSpeedMetresPerSecond", "airspeedMetresPerSecond", "climbMetresPerSecond", "latitudeDegrees",
        "longitudeDegrees", "rollDegrees", "pitchDegrees", "headingDegrees", "onGround", "autopilot",
    ];

    private string? rejection;

    public override string Silence => rejection ?? "No flight message is arriving. Publish the aircraft's values at least once a second.";

    public override void Decode(ReadOnlySpan<byte> message)
    {
        Span<(bool Given, double? Value)> values = stackalloc (bool, double?)[Keys.Length];
        try
        {
            rejection = message.Length > MaxMessageBytes ? NotAnObject : Parse(message, values);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            // The reader throws the second kind for a key that is not valid Unicode.
            rejection = NotAnObject;
        }
        if (rejection is not null)
        {
            Corrupt++;
            return;
        }

        Received++;
        for (int i = 0; i < values.Length; i++)
        {
            if (values[i].Given)
                State.Set((FlightValue)i, values[i].Value);
        }
    }

    /// <summary>Returns what is wrong with the message, or null.</summary>
    private static string? Parse(ReadOnlySpan<byte> message, Span<(bool Given, double? Value)> values)
    {
        var reader = new Utf8JsonReader(message.StartsWith(Encoding.UTF8.Preamble) ? message[Encoding.UTF8.Preamble.Length..] : message);
        if (!reader.Read() || reader.TokenType != JsonTokenType.StartObject)
            return NotAnObject;

        bool any = false;
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            int index = Keys.Length - 1;
            while (index >= 0 && !reader.ValueTextEquals(Keys[index]))
                index--;
            reader.Read();
            if (index < 0)
            {
                reader.Skip();
                continue;
            }

            var name = (FlightValue)index;
            bool isFlag = name is FlightValue.OnGround or FlightValue.Autopilot;
            double? value = reader.TokenType switch
            {
                JsonTokenType.Null => null,
                JsonTokenType.True or JsonTokenType.False when isFlag => reader.GetBoolean() ? 1 : 0,
                JsonTokenType.Number when !isFlag && reader.TryGetDouble(out double number) => number,
                _ => double.NaN,
            };
            if (value is { } given && !FlightState.IsPossible(name, given))
                return $"A flight message has a bad {Keys[index]}. Send {(isFlag ? "true or false" : "a possible number in that unit")}.";
            values[index] = (true, value);
            any = true;
        }
        return reader.Read() ? NotAnObject : any ? null : $"A flight message has no known key. Use {string.Join(", ", Keys)}.";
    }
}
