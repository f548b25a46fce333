using Edge.Dsp.Epochs;
using Edge.Dsp.Signals;

namespace Edge.Dsp.Tests.Epochs;

public class EpochTests
{
    private static readonly string[] Names = ["TP9", "AF7", "AF8", "TP10"];

    [Theory]
    [InlineData(128)]
    [InlineData(256)]
    [InlineData(500)]
    public void Every_rate_gives_one_epoch_a_second_with_its_rhythm_and_without_the_offset(double rateHz)
    {
        List<Epoch> epochs = Cut(Alpha(6, rateHz));
        float[] last = epochs[^1].Waveform[..Epoch.Length].ToArray();
        double Along(Func<double, double> wave) => last.Select((x, t) => x * wave(2 * Math.PI * t / 10)).Average();

        Assert.Equal(6, epochs.Count(epoch => epoch.IsUsable));
        Assert.InRange(2 * double.Hypot(Along(Math.Sin), Along(Math.Cos)), 0.95, 1.05);
        Assert.InRange(last.Average(), -0.05, 0.05);
    }

    [Fact]
    public void Neither_chunk_size_nor_later_signal_changes_an_epoch()
    {
        var random = new Random(3);
        Eeg eeg = Alpha(5);
        Assert.Equal(Cut(eeg)[2].Waveform.ToArray(), Cut(eeg.First(3), () => random.Next(1, 90))[2].Waveform.ToArray());
    }

    [Fact]
    public void No_usable_epoch_spans_a_gap()
    {
        List<bool> usable = [];
        var cutter = new EpochCutter(null, epoch => usable.Add(epoch.IsUsable));
        Eeg eeg = Alpha(2.5);
        eeg.PlayInto(cutter);
        cutter.Gap(0);
        cutter.Samples(eeg.Microvolts);
        Assert.Equal([true, true, false, true, true], usable);
    }

    [Theory]
    [InlineData(1, true)]
    [InlineData(3, false)]
    public void A_few_dead_channels_are_marked_and_survived_but_most_are_not(int dead, bool usable)
    {
        Eeg eeg = Alpha(3).Change((t, c, x) => c < dead && t > 1.5 ? double.NaN : x);
        var window = new CueWindow();
        eeg.PlayInto(window);
        float[] features = new float[window.FeatureCount];
        Epoch epoch = Cut(eeg)[^1];

        Assert.Equal((usable, usable), (window.TryRead(features), epoch.IsUsable));
        Assert.Equal(usable ? CueFeatures.PerChannel : 0, features.Count(float.IsNaN));
        Assert.Equal(dead * Epoch.Length, epoch.Waveform.IndexOfAnyExcept(0));
    }

    [Fact]
    public void Channels_are_found_by_name_and_another_headset_is_refused_and_then_ignored()
    {
        Eeg eeg = Alpha(2);
        var (all, one) = (new CueWindow(), new CueWindow(["af8"]));
        (float[] every, float[] single) = (new float[40], new float[10]);
        eeg.PlayInto(all);
        eeg.PlayInto(one);
        Assert.True(all.TryRead(every) && one.TryRead(single));
        Assert.Equal(every[20..30], single);

        Assert.Contains("lacks af8", Assert.Throws<InvalidDataException>(() => one.Open(new(["Fp1"], 512))).Message);
        one.Samples(eeg.Microvolts);
        Assert.False(one.TryRead(single));
    }

    [SkippableFact]
    public void Cue_features_agree_with_padding_masking_and_inverting_in_NumPy()
    {
        Eeg eeg = Alpha(3.3, 128);
        var window = new CueWindow(["TP9"]);
        eeg.PlayInto(window);
        float[] features = new float[10];
        Assert.True(window.TryRead(features));
        Assert.Equal(Oracle.Ask<float[]>("reaction", "last_features", new { x = eeg.Microvolts.Where((_, i) => i % 4 == 0) }), features,
            (a, b) => Math.Abs(a - b) < 2e-3);
    }

    private static Eeg Alpha(double seconds, double rateHz = 256)
    {
        var random = new Random(1);
        return new Eeg(new SignalLayout(Names, rateHz), new float[4 * (int)(seconds * rateHz)])
            .Change((t, c, _) => 800 + 20 * Math.Sin(2 * Math.PI * 10 * t + c) + Eeg.Gaussian(random));
    }

    private static List<Epoch> Cut(Eeg eeg, Func<int>? chunk = null)
    {
        List<Epoch> epochs = [];
        eeg.PlayInto(new EpochCutter(null, epoch =>
        {
            epochs.Add(new Epoch(4));
            epoch.CopyTo(epochs[^1]);
        }), chunk);
        return epochs;
    }
}
