using Edge.Inference.Detectors;
using Edge.Inference.Models;
using Edge.Inference.Training;
using Edge.Storage.Files;
using Edge.Storage.Models;

namespace Edge.Storage.Tests.Models;

public sealed class ModelFileTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    public static TheoryData<string> Detectors => [.. DetectorKind.All.Select(kind => kind.Name)];

    private string Path => _folder["a.model"];

    [Theory]
    [MemberData(nameof(Detectors))]
    public void A_model_comes_back_exactly_and_any_parameter_of_the_wrong_size_is_refused(string detector)
    {
        Model model = Train(detector);
        ModelFile.Write(Path, model);
        Model read = ModelFile.Read(Path);
        Assert.Equal(model with { Channels = read.Channels, UnusedChannels = read.UnusedChannels, Parameters = read.Parameters }, read);
        Assert.Equal(model.Channels, read.Channels);
        Assert.Equal(model.Parameters, read.Parameters);

        foreach ((string name, float[] values) in model.Parameters)
        {
            ModelFile.Write(Path, model with { Parameters = new Dictionary<string, float[]>(model.Parameters) { [name] = values[1..] } });
            Assert.Contains("wrong size", Refusal());
        }
    }

    [Fact]
    public void A_file_cut_short_or_with_a_flipped_bit_is_refused_by_name()
    {
        ModelFile.Write(Path, Train("hmm"));
        byte[] good = File.ReadAllBytes(Path);
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            int at = trial < 100 ? trial : random.Next(good.Length);
            foreach (byte[] bad in new[] { good[..at], [.. good[..at], (byte)(good[at] ^ 1 << random.Next(8)), .. good[(at + 1)..]] })
            {
                File.WriteAllBytes(Path, bad);
                Assert.StartsWith(Path, Refusal());
            }
        }
    }

    [Fact]
    public void A_later_version_asks_for_an_upgrade()
    {
        File.WriteAllText(Path, "attention-edge-model 2 anything\n");
        Assert.Contains("Upgrade", Refusal());
    }

    [Fact]
    public void A_write_that_fails_half_way_leaves_the_old_file_and_no_litter()
    {
        File.WriteAllText(Path, "old");
        Assert.Throws<IOException>(() => AtomicFile.Write(Path, stream =>
        {
            stream.Write("ne"u8);
            throw new IOException("No space left on device");
        }));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(_folder.Root))));
    }

    public void Dispose() => _folder.Dispose();

    private string Refusal() => Assert.Throws<InvalidDataException>(() => ModelFile.Read(Path)).Message;

    // Simulated: red noise, with a 10 Hz tone in one class.
    private static Model Train(string detector)
    {
        var options = new TrainingOptions { Detector = DetectorKind.Named(detector)! };
        var (set, random, level) = (new TrainingSet { Simulated = true }, new Random(1), new double[2]);
        foreach (int tone in new[] { 0, 20 })
        {
            new Eeg(new(["O1", "O2"], 128), new float[2 * 128 * 25])
                .Change((t, c, _) => (level[c] = 0.9 * level[c] + 4 * Eeg.Gaussian(random)) + tone * Math.Sin(63 * t))
                .PlayInto(set.Collect(tone > 0, options.Detector.NeedsSpectrum));
        }
        return Trainer.Train("Zoë", set, options);
    }
}
