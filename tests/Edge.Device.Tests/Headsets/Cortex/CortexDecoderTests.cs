using System.Text.Json;
using Edge.Device.Headsets.Cortex;

namespace Edge.Device.Tests.Headsets.Cortex;

public sealed class CortexDecoderTests
{
    private const float Lost = float.NaN;
    private readonly CortexListener heard = new();
    private readonly CortexDecoder decoder;

    public CortexDecoderTests()
    {
        decoder = new(JsonElement.Parse("""["COUNTER","INTERPOLATED","AF3"]"""), JsonElement.Parse("""["Battery",["AF3"]]"""), 128, heard);
        heard.Open(decoder.Layout);
    }

    [Fact]
    public void Samples_lost_across_the_counters_wrap_keep_their_place()
    {
        Send(126, 129, 130);
        Assert.Equal([126, Lost, Lost, 129, 130], heard.Microvolts);
    }

    [Fact]
    public void Repeated_and_late_samples_are_dropped()
    {
        Send(1, 2, 2, 4, 3, 5);
        Assert.Equal([1, 2, Lost, 4, 5], heard.Microvolts);
    }

    [Fact]
    public void A_counter_that_wraps_elsewhere_loses_nothing()
    {
        foreach (int index in new[] { 127, 128, 129, 130 })
            Read(new { eeg = new[] { index % 129, 0, index }, time = index / 128.0 });
        Assert.Equal([127, 128, 129, 130], heard.Microvolts);
    }

    [Theory]
    [InlineData(500)]
    [InlineData(-100_000_000)]
    public void A_long_silence_or_a_clock_jump_is_a_gap_of_unknown_length(int next)
    {
        Send(1, next, next + 1);
        Assert.Equal((1, 0.0), Assert.Single(heard.Gaps));
        Assert.Equal(3, heard.SampleCount);
    }

    [Fact]
    public void What_cortex_interpolated_counts_as_lost()
    {
        Read(new { eeg = new[] { 0, 1, 4200 }, time = 0 });
        Assert.Equal([Lost], heard.Microvolts);
    }

    [Fact]
    public async Task Battery_bars_stand_in_for_a_missing_percentage()
    {
        Read(new { dev = new object[] { 3, new[] { 4 } } });
        Assert.Equal(75, await heard.BatteryPercent.Task);
    }

    [Fact]
    public void Values_of_any_type_give_bounded_and_finite_output()
    {
        string[] values = ["0", "1", "-7", "127", "0.01", "1e39", "1e308", "-1e308", "1e999", "null", "true", "\"x\"", "[]", "[9]", "{}"];
        var random = new Random(3);
        string Any() => values[random.Next(values.Length)];
        for (int i = 0; i < 20_000; i++)
        {
            int before = heard.SampleCount;
            decoder.Read(JsonElement.Parse($$"""{"eeg":[{{Any()}},{{Any()}},{{Any()}}],"dev":[{{Any()}},{{Any()}}],"time":{{Any()}}}"""));
            Assert.InRange(heard.SampleCount - before, 0, 129);
        }
        Assert.DoesNotContain(heard.Microvolts, float.IsInfinity);
        Assert.All(heard.Contacts, contact => Assert.InRange(contact[0], 0, 1));
    }

    private void Send(params int[] indices)
    {
        foreach (int index in indices)
            Read(new { eeg = new[] { index & 127, 0, index }, time = 1.7e9 + index / 128.0 });
    }

    private void Read(object message) => decoder.Read(JsonSerializer.SerializeToElement(message));
}
