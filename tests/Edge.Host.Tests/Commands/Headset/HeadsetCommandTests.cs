using Edge.Config;
using Edge.Device.Headsets;
using Edge.Device.Simulation;
using Edge.Dsp.Signals;
using Edge.Host.Commands.Headset;
using Edge.Storage.Capture;
using Microsoft.Extensions.Time.Testing;

namespace Edge.Host.Tests.Commands.Headset;

public class HeadsetCommandTests
{
    private readonly FakeTimeProvider _time = new();

    [Fact]
    public void A_box_without_an_address_runs_and_says_what_is_missing()
    {
        using ISignalFeed feed = HeadsetMakes.Open(Settings.Parse("", "defaults", "/").Headset, _time);
        _time.Advance(TimeSpan.FromSeconds(1));
        Assert.Equal(new LinkStatus(LinkState.Disconnected, Fault: HeadsetMakes.NoneChosen), feed.Link);
    }

    [Fact]
    public void The_monitor_names_a_loose_electrode_until_it_is_seated_and_shows_nothing_stale()
    {
        using var feed = new Wearer(_time) { SeatedAt = 4, LeavesAt = 10 };
        string[] lines = [.. MonitorCommand.Watch(feed, simulated: true, TimeSpan.FromSeconds(1), _time, default).Take(12)
            .Select(view => view.ToLine())];
        Assert.Equal($"SIMULATED, connected, battery 80%: Adjust {feed.Layout.Channels[0]}.", lines[2]);
        Assert.EndsWith("Every electrode is good.", lines[8]);
        Assert.Equal("SIMULATED, disconnected: Waiting for signal.", lines[11]);
    }

    [Theory]
    [InlineData("TP9", "behind left ear")]
    [InlineData("TP10", "behind right ear")]
    [InlineData("AF8", "forehead, right")]
    [InlineData("Fp1", "forehead, left")]
    [InlineData("Pz", "upper back, middle")]
    public void Electrodes_are_placed_in_plain_words(string name, string place) => Assert.Equal(place, FittingView.PlaceOf(name));

    [Theory]
    [InlineData(100, 8, false)]
    [InlineData(3.5, 3, true)]
    [InlineData(0, 0, true)]
    public void Recording_stops_on_time_or_gives_up_on_a_headset_that_stays_away(double leavesAt, int recorded, bool givesUp)
    {
        using var folder = new ScratchFolder();
        using var feed = new Wearer(_time) { LeavesAt = leavesAt };
        using var capture = new EdfCapture(folder["take.edf"], 8400, 8, _time);
        string? failure = RecordCommand.Record(feed, capture, 8, TimeSpan.FromSeconds(5), _time, default);
        Assert.Equal((recorded, givesUp), (capture.Seconds, failure is not null));
    }

    /// <summary>A simulated operator whose first electrode is flat until it is seated. Each delivery takes a quarter of a second.</summary>
    private sealed class Wearer(FakeTimeProvider time) : ISignalFeed
    {
        private readonly SimulatedOperator _source = new(seed: 1, DemoScript.At);

        public double SeatedAt { get; init; }

        public double LeavesAt { get; init; }

        public SignalLayout Layout => _source.Layout;

        public LinkStatus Link => _source.Seconds < LeavesAt ? new(LinkState.Connected, 80) : default;

        public bool Deliver(ISignalSink sink, TimeSpan wait)
        {
            time.Advance(TimeSpan.FromSeconds(0.25));
            if (Link.State != LinkState.Connected)
                return true;
            if (_source.Seconds == 0)
                sink.Open(Layout);
            float[] samples = new float[(int)Layout.SampleRateHz / 4 * Layout.Channels.Count];
            _source.Fill(samples);
            for (int i = 0; i < samples.Length && _source.Seconds <= SeatedAt; i += Layout.Channels.Count)
                samples[i] = 0;
            sink.Samples(samples);
            return true;
        }

        public void Dispose()
        {
        }
    }
}
