using Edge.Dsp.Epochs;
using Edge.Dsp.Frames;
using Edge.Dsp.Quality;
using Edge.Dsp.Signals;
using Edge.Dsp.Spectra;
using MathNet.Numerics.Statistics;

namespace Edge.Dsp.Tests.Frames;

public sealed class FrontEndTests : IFrameSink
{
    private const int Channels = 11, Spoiled = 9;

    private readonly List<Frame?> _frames = [];
    private readonly List<float> _slow = [];

    [SkippableFact]
    public void Band_powers_from_raw_samples_agree_with_SciPy()
    {
        Eeg eeg = Clean(128, seconds: 5);
        Open(eeg).Samples(eeg.Microvolts);

        float[] expected = Oracle.Ask<float[]>("numerics", "last_log_bands", new { x = eeg.Microvolts.Where((_, i) => i % Channels == Spoiled) });
        Assert.Equal(expected, Enum.GetValues<Band>().Select(band => _frames[^1]!.LogPower(band)[Spoiled]), (a, b) => Math.Abs(a - b) < 2e-3);
    }

    [Theory]
    [InlineData("nothing", ChannelFault.None)]
    [InlineData("blinks", ChannelFault.None)]
    [InlineData("one lost packet a second", ChannelFault.None)]
    [InlineData("NaN", ChannelFault.Lost)]
    [InlineData("infinity", ChannelFault.Lost)]
    [InlineData("flat", ChannelFault.Flat)]
    [InlineData("clipped", ChannelFault.Clipped)]
    [InlineData("50 Hz", ChannelFault.None)]
    [InlineData("60 Hz", ChannelFault.None)]
    [InlineData("hum and no EEG", ChannelFault.Mains)]
    [InlineData("hum that clips", ChannelFault.Clipped)]
    [InlineData("zero", ChannelFault.Off)]
    [InlineData("huge", ChannelFault.Huge)]
    [InlineData("hiss", ChannelFault.Noisy)]
    public void A_spoiled_channel_is_named_for_its_fault_and_its_neighbours_are_not(string kind, ChannelFault expected)
    {
        var random = new Random(5);
        Eeg eeg = Clean(256, seconds: 12).Change((t, c, x) => c != Spoiled ? x : kind switch
        {
            "blinks" => x + (t % 1 < 0.3 ? 200 * Math.Pow(Math.Sin(t % 1 / 0.3 * Math.PI), 2) : 0),
            "one lost packet a second" => t % 1 < 12 / 256.0 ? double.NaN : x,
            "NaN" => double.NaN,
            "infinity" => double.PositiveInfinity,
            "flat" => 1000,
            "clipped" => Math.Clamp(x + 60 * Math.Sin(2 * Math.PI * 3 * t), 4170, 4230),
            "50 Hz" => x + 200 * Math.Sin(2 * Math.PI * 50 * t),
            "60 Hz" => x + 200 * Math.Sin(2 * Math.PI * 60 * t),
            "hum and no EEG" => 200 * Math.Sin(2 * Math.PI * 50 * t) + 100 * Eeg.Gaussian(random),
            "hum that clips" => Math.Clamp(x + 2000 * Math.Sin(2 * Math.PI * 50 * t), 3200, 5200),
            "zero" => 0,
            "huge" => x + 600 * Math.Sin(2 * Math.PI * 4 * t),
            "hiss" => x + 100 * Eeg.Gaussian(random),
            _ => x,
        });
        Open(eeg).Samples(eeg.Microvolts);

        Assert.All(_frames[18..], frame =>
        {
            Assert.Equal(Enumerable.Range(0, Channels).Select(c => c == Spoiled ? expected : ChannelFault.None), frame!.Faults.ToArray());
            Assert.All(frame.LogPowers.ToArray(), value => Assert.True(float.IsFinite(value)));
        });
    }

    [Theory]
    [InlineData(49.8)]
    [InlineData(60.1)]
    public void Loud_hum_changes_no_band_and_stays_out_of_the_slow_waveform_and_the_epochs(double hz)
    {
        Eeg clean = Clean(256, seconds: 6);
        Eeg hummed = clean.Change((t, _, x) => x + 400 * Math.Sin(2 * Math.PI * hz * t));
        Open(clean).Samples(clean.Microvolts);
        Open(hummed).Samples(hummed.Microvolts);

        Assert.Equal(_frames[35]!.LogPowers.ToArray(), _frames[^1]!.LogPowers.ToArray(), (a, b) => Math.Abs(a - b) < 0.1);
        Assert.Equal(_slow[35], _slow[^1], 1f);
        Assert.InRange(LastEpoch(hummed).StandardDeviation() / LastEpoch(clean).StandardDeviation(), 0.95, 1.05);
    }

    [Fact]
    public void Channels_that_were_never_on_are_left_out_and_those_that_die_are_not()
    {
        Eeg oneOn = Clean(128, seconds: 4).Change((_, c, x) => c == 0 ? x : 0);
        Open(oneOn).Samples(oneOn.Microvolts);
        Assert.True(_frames[^1]!.IsUsable);

        Eeg dying = Clean(128, seconds: 8).Change((t, c, x) => c == 0 || t < 1 ? x : 0);
        Open(dying).Samples(dying.Microvolts);
        Assert.False(_frames[^1]!.IsUsable);

        Eeg noneOn = oneOn.Change((_, _, _) => 0);
        Open(noneOn).Samples(noneOn.Microvolts);
        Assert.False(_frames[^1]!.IsUsable);
    }

    [Fact]
    public void An_electrode_that_the_headset_calls_off_is_bad_however_it_looks()
    {
        Eeg eeg = Clean(128, seconds: 3);
        FrontEnd frontEnd = Open(eeg);
        frontEnd.Contact([.. Enumerable.Range(0, Channels).Select(c => c == Spoiled ? 0f : 1f)]);
        frontEnd.Samples(eeg.Microvolts);

        Assert.Equal(ChannelFault.NoContact, _frames[^1]!.Faults[Spoiled]);
        Assert.Equal(Channels - 1, _frames[^1]!.GoodCount);
    }

    [Fact]
    public void No_frame_spans_a_gap_and_nothing_from_before_it_lingers()
    {
        Eeg eeg = Clean(256, seconds: 3);
        FrontEnd frontEnd = Open(eeg);
        frontEnd.Samples(eeg.Microvolts);
        frontEnd.Gap();
        frontEnd.Samples(eeg.Microvolts);

        Assert.Equal(36, _frames.Count);
        Assert.All(_frames[18..23], Assert.Null);
        Assert.Equal(_frames[5..18].Select(frame => frame!.LogPowers.ToArray()), _frames[23..].Select(frame => frame!.LogPowers.ToArray()));
    }

    [Fact]
    public void A_rate_too_low_for_the_bands_is_refused() =>
        Assert.Contains("64 Hz", Assert.Throws<InvalidDataException>(() => new FrontEnd(new(["Cz"], 64), this)).Message);

    void IFrameSink.OnFrame(Frame? frame)
    {
        _slow.Add(frame?.Slow!.Microvolts[0] ?? 0);
        _frames.Add(frame is null ? null : new Frame(Channels));
        _frames[^1]?.Gather(frame!, [.. Enumerable.Range(0, Channels)]);
    }

    private static float[] LastEpoch(Eeg eeg)
    {
        float[] waveform = [];
        eeg.PlayInto(new EpochCutter(null, epoch => waveform = epoch.Waveform.ToArray()));
        return waveform;
    }

    private FrontEnd Open(Eeg eeg) => new(eeg.Layout, this);

    // Simulated: red noise on an electrode offset.
    private static Eeg Clean(int rate, int seconds)
    {
        var random = new Random(4);
        double[] level = new double[Channels];
        return new Eeg(new SignalLayout([.. Enumerable.Range(0, Channels).Select(c => $"E{c}")], rate), new float[rate * seconds * Channels])
            .Change((_, c, _) => 4200 + (level[c] = 0.95 * level[c] + 4 * Eeg.Gaussian(random)));
    }
}
