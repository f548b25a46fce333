using Edge.Device.Headsets;
using Edge.Device.Headsets.Supervision;
using Edge.Dsp.Signals;
using Microsoft.Extensions.Time.Testing;

namespace Edge.Device.Tests.Headsets.Supervision;

public sealed class HeadsetSupervisorTests : IDisposable
{
    private static readonly SignalLayout Layout = new(["Fp1"], 256);
    private readonly FakeTimeProvider _time = new();
    private readonly PuppetDriver _driver;
    private readonly HeadsetSupervisor _supervisor;
    private readonly Tally _tally = new();
    private readonly float[] _silence = new float[256];

    public HeadsetSupervisorTests() => _supervisor = new HeadsetSupervisor(_driver = new PuppetDriver(_time), _time);

    private IHeadsetListener Headset => _driver.Runs[^1].Listener;

    public void Dispose()
    {
        _driver.Runs.ForEach(run => run.End.TrySetResult());
        _supervisor.Dispose();
    }

    [Theory]
    [InlineData(1, false, "A little of the headset's data is being lost all the time")]
    [InlineData(1, true, "blocks that this version does not know")]
    [InlineData(15, false, null)]
    public void A_steady_small_loss_is_shown_and_a_rare_one_of_the_same_size_is_not(int everySeconds, bool unknownBlocks, string? words)
    {
        Wait(0.25);
        Headset.Open(Layout);
        for (int second = 0; second < 40; second++)
        {
            Wait(1);
            float[] samples = new float[256];
            if (second % everySeconds == 0)
                samples.AsSpan(0, 8 * everySeconds).Fill(float.NaN);
            if (unknownBlocks)
                Headset.UnknownBlock(0x77);
            Headset.Samples(samples);
        }
        Assert.InRange(_supervisor.Statistics.RecentLoss, 0.02, 0.05);
        Assert.Equal(unknownBlocks ? 40 : 0, _supervisor.Statistics.UnknownBlocks);
        Assert.Matches(words ?? "^$", _supervisor.Link.Fault ?? "");
    }

    [Fact]
    public void The_link_is_connected_only_once_samples_flow()
    {
        Headset.Open(Layout);
        Headset.Battery(80);
        Assert.Equal(new LinkStatus(LinkState.Connecting), _supervisor.Link);
        Stream(1);
        Assert.Equal(new LinkStatus(LinkState.Connected, 80), _supervisor.Link);
    }

    [Fact]
    public void A_headset_that_goes_quiet_is_noticed_within_three_seconds_and_reconnected()
    {
        Headset.Open(Layout);
        Stream(20);
        Wait(2.25);
        Assert.Equal(LinkState.Disconnected, _supervisor.Link.State);
        Assert.Contains("stopped sending", _supervisor.Link.Fault);
        Assert.True(_driver.Runs[0].Cancellation.IsCancellationRequested);

        EndFirstRun(null);
        Wait(0.5);
        Headset.Open(Layout);
        Stream(1);
        Assert.Equal((2, 21 * 256, new LinkStatus(LinkState.Connected)), (_tally.Opens, _tally.Values, _supervisor.Link));
    }

    [Theory]
    [InlineData(false, 90, "took too long")]
    [InlineData(true, 10, "sent no EEG")]
    public void A_driver_that_never_returns_is_left_behind_and_no_longer_heard(bool opens, double deadline, string fault)
    {
        var abandoned = Headset;
        if (opens)
            abandoned.Open(Layout);
        Wait(deadline + 5);
        Assert.Equal(2, _driver.Runs.Count);
        Assert.Contains(fault, _supervisor.Link.Fault);

        Headset.Open(Layout);
        abandoned.Open(Layout);
        abandoned.Samples(_silence);
        Stream(1);
        Assert.Equal(256, _tally.Values);
    }

    [Fact]
    public async Task Shutting_down_does_not_wait_for_ever_on_a_hung_driver()
    {
        var stopping = Task.Run(_supervisor.Dispose);
        while (await Task.WhenAny(stopping, Task.Delay(1)) != stopping)
            Wait(1);
        await stopping;
        Assert.True(_driver.Runs[^1].Cancellation.IsCancellationRequested);
    }

    [Fact]
    public void Failures_are_retried_for_ever_at_a_slowing_pace_and_their_cause_is_shown()
    {
        _driver.Failure = new InvalidOperationException("a bug");
        EndFirstRun(new HeadsetException("Switch it on."));
        Wait(0.25);
        Assert.Equal(new LinkStatus(LinkState.Disconnected, Fault: "Switch it on."), _supervisor.Link);
        Wait(3600);
        double[] pauses = [.. _driver.Runs.Zip(_driver.Runs.Skip(1), (a, b) => (b.At - a.At).TotalSeconds - 0.25)];
        Assert.Equal([0.5, 1, 2, 4, .. Enumerable.Repeat(8.0, 435)], pauses);
        Assert.Contains("a bug", _supervisor.Link.Fault);
    }

    [Fact]
    public void Eight_hours_at_a_slightly_fast_rate_leave_no_backlog_and_allocate_nothing()
    {
        Headset.Open(Layout);
        Stream(60, 256.05);
        long allocated = Stream(8 * 3600, 256.05);
        Assert.Equal(256.05, _supervisor.Statistics.TrueRateHz!.Value, 0.001);
        Assert.Equal((8 * 3600 + 60) * 256.05, _tally.Values, 2.0);
        Assert.Equal((0, 0, null), (allocated, _tally.Gaps, _supervisor.Link.Fault));
    }

    [Fact]
    public void A_third_of_the_rate_is_reported_and_not_scored_until_it_mends()
    {
        Headset.Open(Layout);
        Stream(8 * 3600, 256 / 3.0);
        Assert.Contains("85 samples a second instead of 256", _supervisor.Link.Fault);
        Assert.InRange(_tally.Values, 0, 2 * 256);
        Stream(40);
        Assert.Equal((2, null), (_tally.Gaps, _supervisor.Link.Fault));
        Assert.InRange(_tally.Values, 9 * 256, 15 * 256);
    }

    [Fact]
    public void Bursts_are_not_a_wrong_rate()
    {
        Headset.Open(Layout);
        Stream(1);
        for (int i = 0; i < 40; i++)
        {
            Wait(1.75);
            Headset.Samples(new float[448]);
            _supervisor.Deliver(_tally, TimeSpan.Zero);
        }
        Assert.Equal(256 + 40 * 448, _tally.Values);
    }

    [Fact]
    public void Heavy_loss_is_counted_and_reported()
    {
        _silence.AsSpan(0, 16).Fill(float.NaN);
        Headset.Open(Layout);
        Stream(10);
        Assert.Equal(new LinkStatistics(256, 0.25), _supervisor.Statistics);
        Assert.Contains("being lost", _supervisor.Link.Fault);
    }

    [Fact]
    public void A_reader_that_falls_behind_gets_the_newest_signal_after_a_gap_of_the_rest()
    {
        Headset.Open(Layout);
        Headset.Contact([0.5f]);
        for (int second = 0; second < 62; second++)
        {
            Wait(1);
            Headset.Samples([.. Enumerable.Repeat<float>(second, 256)]);
        }
        var signal = new CapturedSignal();
        _supervisor.Deliver(signal, TimeSpan.Zero);
        Assert.Equal(Layout, signal.Layout);
        Assert.Equal([(0, 60)], signal.Gaps);
        Assert.Equal([60f, 61f], signal.Microvolts.Distinct());
        Assert.Equal([[0.5f]], signal.Contacts);
    }

    // Away from the test runner's synchronization context, the supervisor learns of the end before this returns.
    private void EndFirstRun(Exception? failure)
    {
        var end = _driver.Runs[0].End;
        var thread = new Thread(() => _ = failure is null ? end.TrySetResult() : end.TrySetException(failure));
        thread.Start();
        thread.Join();
    }

    private void Wait(double seconds)
    {
        for (double waited = 0; waited < seconds; waited += 0.25)
            _time.Advance(TimeSpan.FromSeconds(0.25));
    }

    /// <returns>The bytes allocated between the driver and the reader.</returns>
    private long Stream(int seconds, double rateHz = 256)
    {
        long allocated = 0;
        for (int step = 0; step < seconds * 4; step++)
        {
            Wait(0.25);
            long before = GC.GetAllocatedBytesForCurrentThread();
            Headset.Samples(_silence.AsSpan(0, (int)((long)((step + 1) * rateHz / 4) - (long)(step * rateHz / 4))));
            _supervisor.Deliver(_tally, TimeSpan.Zero);
            allocated += GC.GetAllocatedBytesForCurrentThread() - before;
        }
        return allocated;
    }

    private sealed record Run(IHeadsetListener Listener, TaskCompletionSource End, DateTimeOffset At, CancellationToken Cancellation);

    /// <summary>Does only what the test makes it do: it even ignores cancellation.</summary>
    private sealed class PuppetDriver(TimeProvider time) : IHeadsetDriver
    {
        public List<Run> Runs { get; } = [];

        public Exception? Failure { get; set; }

        public Task StreamAsync(IHeadsetListener listener, CancellationToken cancellation)
        {
            Runs.Add(new(listener, new TaskCompletionSource(), time.GetUtcNow(), cancellation));
            return Failure is null ? Runs[^1].End.Task : throw Failure;
        }
    }

    private sealed class Tally : ISignalSink
    {
        public int Opens { get; private set; }

        public int Values { get; private set; }

        public int Gaps { get; private set; }

        public void Open(SignalLayout layout) => Opens++;

        public void Samples(ReadOnlySpan<float> microvolts) => Values += microvolts.Length;

        public void Gap(double seconds) => Gaps++;

        public void Contact(ReadOnlySpan<float> quality) { }
    }
}
