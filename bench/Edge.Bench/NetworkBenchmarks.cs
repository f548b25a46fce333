using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Text.Json;
using BenchmarkDotNet.Attributes;
using Edge.Dsp.Epochs;
using Edge.Inference.Drowsiness;

namespace Edge.Bench;

/// <summary>One epoch through the drowsiness network, against PyTorch on one thread. Asking PyTorch through a pipe adds microseconds.</summary>
[MemoryDiagnoser]
[MinColumn]
public class NetworkBenchmarks
{
    private Process _rival = null!;
    private DrowsinessEstimator _estimator = null!;
    private Epoch _epoch = null!;

    [Params("full 30", "narrow 14", "narrow 4")]
    public string Network { get; set; } = "";

    [GlobalSetup]
    public void Start()
    {
        (string width, int channels) = (Network.Split(' ')[0], int.Parse(Network.Split(' ')[1], provider: null));
        _rival = Process.Start(new ProcessStartInfo("/usr/bin/python3", ["-B", RivalScript(), $"{channels}", width])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            Environment = { ["OPENBLAS_NUM_THREADS"] = "1", ["OMP_NUM_THREADS"] = "1" },
        })!;
        string shapes = _rival.StandardOutput.ReadLine() ?? throw new InvalidOperationException("Install python3-torch and libopenblas0-pthread.");

        var random = new Random(1);
        float[] Noise(int count, float centre) => [.. Enumerable.Range(0, count).Select(_ => centre + 0.1f * (random.NextSingle() - 0.5f))];
        var tensors = JsonSerializer.Deserialize<Dictionary<string, int[]>>(shapes)!.ToDictionary(
            tensor => tensor.Key, tensor => (tensor.Value, Noise(tensor.Value.Aggregate((a, b) => a * b), tensor.Key.Contains(".norm.") ? 1 : 0)));
        var montage = new RatedSet([.. Enumerable.Range(0, channels).Select(c => $"E{c}")], 5, [], Simulated: true);
        _estimator = new(DrowsinessModel.FromWeights("bench", Enum.Parse<DrowsinessMethod>(width, ignoreCase: true), montage, tensors));
        _epoch = new Epoch(channels);
        _epoch.Frame.Faults.Clear();
        Noise(_epoch.Waveform.Length, 0).CopyTo(_epoch.Waveform);
    }

    [Benchmark(Baseline = true)]
    public string? PyTorch()
    {
        _rival.StandardInput.WriteLine();
        return _rival.StandardOutput.ReadLine();
    }

    [Benchmark]
    public int Edge() => _estimator.Estimate(_epoch)!.Value.Level;

    [GlobalCleanup]
    public void Stop()
    {
        _rival.StandardInput.Close();
        _rival.WaitForExit();
        _rival.Dispose();
    }

    private static string RivalScript([CallerFilePath] string source = "") => Path.Combine(Path.GetDirectoryName(source)!, "NetworkRival.py");
}
