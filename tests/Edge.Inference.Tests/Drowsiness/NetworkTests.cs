using System.Runtime.InteropServices;
using System.Text.Json;
using Edge.Dsp.Epochs;
using Edge.Inference.Drowsiness;
using Edge.Inference.Drowsiness.Network;
using Edge.Inference.Learning;
using Edge.Inference.Tests.Support;
using Edge.Storage.Drowsiness;

namespace Edge.Inference.Tests.Drowsiness;

public sealed class NetworkTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly Random _random = new(9);

    [SkippableFact]
    public void The_network_matches_PyTorch_for_every_montage_and_width()
    {
        var cases = (
            from channels in new[] { 30, 19, 14, 8, 4, 1 }
            from width in new[] { "narrow", "full" }
            where width == "narrow" || channels is not (19 or 8)
            select new { path = _folder[$"{channels}-{width}"], channels, classes = channels is 30 or 4 ? 5 : 2, width }).ToArray();
        foreach (var (c, torch) in cases.Zip(Oracle.Ask<Forward[]>("drowsiness", "random_networks", new { cases })))
        {
            var network = new Dstcln(new Parameters(ReadTensors(c.path)), c.channels, new NetworkShape(c.channels, c.classes, c.width == "narrow"));
            Assert.True(torch.Logits[0].Zip(torch.Logits[1]).Max(pair => Math.Abs(pair.First - pair.Second)) > 2e-3, $"{c} hardly depends on its input.");
            foreach ((float[] epoch, float[] logits) in torch.Epochs.Zip(torch.Logits))
                Assert.Equal(logits, network.Logits(epoch).ToArray(), (a, b) => Math.Abs(a - b) < 1e-4);
        }
    }

    [SkippableFact]
    public void At_30_channels_the_blocks_have_the_sizes_in_the_paper() => Assert.Equal(
        [[32, 30, 92], [64, 30, 84], [128, 30, 76], [128, 9, 76], [256, 1, 76]], Oracle.Ask<int[][]>("drowsiness", "block_outputs", new { }));

    [Theory]
    [InlineData(1, 1, 1, 1)]
    [InlineData(7, 5, 19, 1)]
    [InlineData(12, 600, 32, 120)]
    public void The_blocked_product_equals_the_plain_one_at_awkward_sizes(int rows, int depth, int width, int stride)
    {
        (float[] input, float[] weights, float[] output) = (Noise((rows - 1) * stride + depth), Noise(depth * width), Noise(rows * width));
        float[] expected =
            [.. output.Select((start, i) => start + Enumerable.Range(0, depth).Sum(k => input[i / width * stride + k] * weights[k * width + i % width]))];
        new PackedMatrix(depth, width, (k, column) => weights[k * width + column]).Accumulate(input, stride, rows, output);
        Assert.Equal(expected, output, (a, b) => Math.Abs(a - b) < 1e-4);
    }

    [Fact]
    public void A_saved_network_runs_from_samples_to_warning_without_allocating()
    {
        DrowsinessModelFile.Write(
            _folder["m"], DrowsinessModel.FromWeights("sim", DrowsinessMethod.Narrow, new(Signals.Muse.Channels, 5, []), RandomTensors(4)));
        DrowsinessModel model = DrowsinessModelFile.Read(_folder["m"]);
        var (estimator, watch, slot) = (new DrowsinessEstimator(model), new DrowsinessWatch(model), new Epoch(4));
        var cutter = new EpochCutter(model.Channels, epoch =>
        {
            epoch.CopyTo(slot);
            watch.Advance(estimator.Estimate(slot));
        });
        Eeg eeg = Signals.Simulated(20, _ => 0);
        eeg.First(2).PlayInto(cutter);

        long before = GC.GetAllocatedBytesForCurrentThread();
        cutter.Samples(eeg.Microvolts);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.InRange(watch.Rating!.Value, 1.5, 9);
    }

    [Fact]
    public void Weights_of_another_shape_or_that_are_not_numbers_are_refused()
    {
        string Refusal(Dictionary<string, (int[], float[])> tensors) => Assert.Throws<InvalidDataException>(() =>
            DrowsinessModel.FromWeights("sim", DrowsinessMethod.Narrow, new(Signals.Muse.Channels, 5, []), tensors)).Message;
        Dictionary<string, (int[], float[] Values)> spoiled = RandomTensors(4);
        spoiled["dense.1.bias"].Values[0] = float.NaN;

        Assert.Contains("'blocks.3.convs.0.weight' is 16x16x3x1, not 16x16x2x1", Refusal(RandomTensors(14)));
        Assert.Contains("'dense.1.bias'", Refusal(spoiled));
    }

    public void Dispose() => _folder.Dispose();

    private static Dictionary<string, float[]> ReadTensors(string path)
    {
        byte[] bytes = File.ReadAllBytes(path);
        int start = 8 + BitConverter.ToInt32(bytes);
        return JsonElement.Parse(bytes.AsSpan(8..start)).EnumerateObject().Skip(1).ToDictionary(tensor => tensor.Name, tensor =>
        {
            JsonElement span = tensor.Value.GetProperty("data_offsets");
            return MemoryMarshal.Cast<byte, float>(bytes.AsSpan(start)[span[0].GetInt32()..span[1].GetInt32()]).ToArray();
        });
    }

    private Dictionary<string, (int[], float[])> RandomTensors(int channels) => new NetworkShape(channels, 5, narrow: true).Tensors().ToDictionary(
        t => t.Name, t => (t.Shape, Noise(t.Shape.Aggregate((a, b) => a * b)).Select(x => t.Name.EndsWith("var", StringComparison.Ordinal) ? 1 : x).ToArray()));

    private float[] Noise(int count) => [.. Enumerable.Range(0, count).Select(_ => _random.NextSingle() - 0.5f)];

    private sealed record Forward(float[][] Epochs, float[][] Logits);
}
