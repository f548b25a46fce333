using Edge.Dsp.Signals;

namespace Edge.TestKit;

/// <summary>A signal in memory, interleaved by channel, that a test can cut, join and spoil.</summary>
public sealed record Eeg(SignalLayout Layout, float[] Microvolts)
{
    private int Channels => Layout.Channels.Count;

    public static Eeg Capture(Action<ISignalSink> play)
    {
        var captured = new CapturedSignal();
        play(captured);
        return new(captured.Layout, [.. captured.Microvolts]);
    }

    public static double Gaussian(Random random) => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    /// <summary>Replaces each value by a function of its time in seconds, its channel and itself.</summary>
    public Eeg Change(Func<double, int, float, double> change) =>
        this with { Microvolts = [.. Microvolts.Select((value, i) => (float)change(i / Channels / Layout.SampleRateHz, i % Channels, value))] };

    public Eeg First(double seconds) => this with { Microvolts = Microvolts[..((int)(seconds * Layout.SampleRateHz) * Channels)] };

    public Eeg Then(Eeg next) => this with { Microvolts = [.. Microvolts, .. next.Microvolts] };

    /// <summary>Adds 20-45 Hz noise of the given RMS to every channel whenever <paramref name="when"/> holds.</summary>
    public Eeg Clench(double microvolts, Func<double, bool> when)
    {
        var random = new Random(7);
        (double Hz, double Phase)[][] tones = [.. Enumerable.Range(0, Channels).Select(_ =>
            Enumerable.Range(0, 32).Select(_ => (20 + 25 * random.NextDouble(), 2 * Math.PI * random.NextDouble())).ToArray())];
        return Change((t, c, x) => when(t) ? x + microvolts / 4 * tones[c].Sum(tone => Math.Sin(2 * Math.PI * tone.Hz * t + tone.Phase)) : x);
    }

    /// <summary>Opens the sink and delivers everything, in chunks of as many samples as <paramref name="chunk"/> says.</summary>
    public void PlayInto(ISignalSink sink, Func<int>? chunk = null)
    {
        sink.Open(Layout);
        for (int at = 0, length; at < Microvolts.Length; at += length)
            sink.Samples(Microvolts.AsSpan(at, length = Math.Min(Microvolts.Length - at, Channels * (chunk?.Invoke() ?? 256))));
    }

    public string ToCsv() => string.Join('\n', Microvolts.Chunk(Channels)
        .Select((sample, i) => $"{1.7e9 + i / Layout.SampleRateHz:0.0000},{string.Join(',', sample.Select(value => $"{value:0.000}"))}")
        .Prepend($"timestamps,{string.Join(',', Layout.Channels)}")) + '\n';
}
