using System.Diagnostics;
using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;
using Edge.Dsp.Signals;

namespace Edge.Bench;

/// <summary>The cost of one second of simulated signal under the JIT, against its FFTs alone and against SciPy. Edge.AotBench times what ships.</summary>
[MemoryDiagnoser]
[MinColumn]
public class PipelineBenchmarks
{
    // Long enough that SciPy's calls, and the pipe to it, cost nothing a second.
    private const int Seconds = 600;

    private Workload _workload = null!;
    private Process _rival = null!;

    [Params("epoc", "muse")]
    public string Headset { get; set; } = "";

    [GlobalSetup]
    public void Start()
    {
        _workload = new Workload(Headset, Seconds);
        SignalLayout layout = _workload.Layout;
        _rival = Process.Start(
            new ProcessStartInfo("/usr/bin/python3", ["-B", RivalScript(), $"{layout.Channels.Count}", $"{layout.SampleRateHz}", $"{Seconds}"])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                Environment = { ["OPENBLAS_NUM_THREADS"] = "1", ["OMP_NUM_THREADS"] = "1" },
            })!;
        _ = _rival.StandardOutput.ReadLine() ?? throw new InvalidOperationException("Install python3-scipy.");
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Seconds)]
    public double FftsAlone() => _workload.FftsAlone(Seconds);

    [Benchmark(OperationsPerInvoke = Seconds)]
    public int Personal() => _workload.WithModel(0, Seconds);

    [Benchmark(OperationsPerInvoke = Seconds)]
    public int NoCalibration() => _workload.WithoutModel(0, Seconds);

    [Benchmark(OperationsPerInvoke = Seconds)]
    public string? SciPyBandsOnly()
    {
        _rival.StandardInput.WriteLine();
        return _rival.StandardOutput.ReadLine();
    }

    [GlobalCleanup]
    public void Stop()
    {
        _rival.StandardInput.Close();
        _rival.WaitForExit();
        _rival.Dispose();
    }

    private static string RivalScript([CallerFilePath] string source = "") => Path.Combine(Path.GetDirectoryName(source)!, "PipelineRival.py");
}
