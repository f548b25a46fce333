using System.Text.Json;
using Edge.Device.Flight;

namespace Edge.Device.Tests.Flight;

internal static class FlightChecks
{
    public static JsonElement Vectors(string name) => JsonElement.Parse(File.ReadAllText(Needs.Shared($"protocols/vectors/{name}.json")));

    public static byte[] Bytes(this JsonElement vector, string name = "hex") =>
        Convert.FromHexString(vector.GetProperty(name).GetString()!);

    public static double Value(this JsonElement vector, string name) => vector.GetProperty(name).GetDouble();

    public static FlightSample Latest(this FlightDecoder decoder) => decoder.State.TryGet(out FlightSample sample) ? sample : default;

    public static FlightSample Latest(this FlightLink link) => link.TryGetLatest(out FlightSample sample) ? sample : default;

    public static void Near(double expected, double? actual, double tolerance = 1e-4) =>
        Assert.Equal(expected, actual ?? double.NaN, tolerance);

    /// <summary>Waits for a link's own thread. The limit only turns a hang into a failure.</summary>
    public static async Task UntilAsync(Func<bool> condition)
    {
        using var hung = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!condition())
            await Task.Delay(2, hung.Token);
    }

    /// <summary>Seeded damage: bytes changed, cut out and inserted.</summary>
    public static IEnumerable<byte[]> Mutations(byte[] sound, int count)
    {
        var random = new Random(sound.Length);
        for (int i = 0; i < count; i++)
        {
            List<byte> bytes = [.. sound];
            for (int edits = random.Next(1, 6); edits > 0 && bytes.Count > 0; edits--)
            {
                int at = random.Next(bytes.Count);
                bytes.RemoveRange(at, random.Next(8) == 0 ? random.Next(bytes.Count - at + 1) : random.Next(2));
                if (random.Next(3) > 0)
                    bytes.Insert(at, random.Next(2) == 0 ? (byte)random.Next(256) : sound[random.Next(sound.Length)]);
            }
            yield return [.. bytes];
        }
    }

    public static void SurvivesFuzzing(FlightDecoder decoder, byte[] sound)
    {
        foreach (byte[] damaged in Mutations(sound, 20_000))
        {
            decoder.Decode(damaged);
            FlightSample sample = decoder.Latest();
            Assert.InRange(sample.AltitudeMetres ?? 0, -2_000, 100_000);
            Assert.InRange(sample.SpeedMetresPerSecond ?? 0, 0, 3_000);
            Assert.InRange(sample.LatitudeDegrees ?? 0, -90, 90);
            Assert.InRange(sample.HeadingDegrees ?? 0, 0, Math.BitDecrement(360));
        }
        Assert.True(decoder is { Received: > 0, Corrupt: > 0 });
    }
}
