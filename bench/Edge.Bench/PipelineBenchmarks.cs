using System.Diagnostics;
using System.Runtime.CompilerServices;
using BenchmarkDotNet.Attributes;
using Edge.Device.Simulation;
using Edge.Dsp.Frames;
using Edge.Dsp.Signals;
using Edge.Inference.Alerts;
using Edge.Inference.NoCalibration;
using Edge.Inference.Scoring;
using Edge.Inference.Training;
using FftFlat;

namespace Edge.Bench;

/// <summary>The cost of one second of simulated signal, from decoded samples to the ladder, against its FFTs alone and against SciPy.</summary>
[MemoryDiagnoser]
[MinColumn]
public class PipelineBenchmarks : IPipelineObserver
{
    // Long enough that SciPy's calls, and the pipe to it, cost nothing a second.
    private const int Seconds = 600;

    private readonly RealFourierTransform _fft = new(FrontEnd.RateHz);
    private readonly double[] _window = new double[FrontEnd.RateHz], _buffer = new double[FrontEnd.RateHz + 2];
    private SignalLayout _layout = null!;
    private AttentionPipeline _personal = null!, _noCalibration = null!;
    private Process _rival = null!;
    private float[] _signal = [];
    private int _verdicts;

    [Params("epoc", "muse")]
    public string Headset { get; set; } = "";

    [GlobalSetup]
    public void Start()
    {
        var source = new SimulatedOperator(1, t => new(t % 120 > 90 ? 1 : 0), Headset == "muse" ? new(["TP9", "AF7", "AF8", "TP10"], 256) : null);
        _layout = source.Layout;
        source.Fill(_signal = new float[Seconds * (int)_layout.SampleRateHz * _layout.Channels.Count]);
        Array.Copy(_signal, _window, _window.Length);

        var set = new TrainingSet { Simulated = true };
        foreach (bool lapsed in new[] { false, true })
        {
            ISignalSink sink = set.Collect(lapsed, keepSpectrum: false);
            sink.Open(_layout);
            new SimulatedOperator(2, _ => new(lapsed ? 1 : 0), _layout).Play(sink, 60);
        }
        (_personal = new(new AlertPolicy(), Trainer.Train("bench", set, new()).CreateScorer, this)).Open(_layout);
        (_noCalibration = new(new AlertPolicy(), channels => new NoCalibrationScorer(channels.Count), this)).Open(_layout);

        _rival = Process.Start(
            new ProcessStartInfo("/usr/bin/python3", ["-B", RivalScript(), $"{_layout.Channels.Count}", $"{_layout.SampleRateHz}", $"{Seconds}"])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                Environment = { ["OPENBLAS_NUM_THREADS"] = "1", ["OMP_NUM_THREADS"] = "1" },
            })!;
        _ = _rival.StandardOutput.ReadLine() ?? throw new InvalidOperationException("Install python3-scipy.");
    }

    /// <summary>FftFlat works in place, so each transform starts from a copy.</summary>
    [Benchmark(Baseline = true, OperationsPerInvoke = Seconds)]
    public double FftsAlone()
    {
        for (int i = 0; i < Seconds * Frame.RateHz * _layout.Channels.Count; i++)
        {
            _window.CopyTo(_buffer, 0);
            _fft.Forward(_buffer);
        }
        return _buffer[0];
    }

    [Benchmark(OperationsPerInvoke = Seconds)]
    public int Personal() => Play(_personal);

    [Benchmark(OperationsPerInvoke = Seconds)]
    public int NoCalibration() => Play(_noCalibration);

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

    void IPipelineObserver.OnTick(in Tick tick) => _verdicts += tick.Verdict.State == AttentionState.Unknown ? 0 : 1;

    private static string RivalScript([CallerFilePath] string source = "") => Path.Combine(Path.GetDirectoryName(source)!, "PipelineRival.py");

    // Sixteen samples at a time, about as a headset delivers them.
    private int Play(AttentionPipeline pipeline)
    {
        (int chunk, _verdicts) = (16 * _layout.Channels.Count, 0);
        for (int at = 0; at < _signal.Length; at += chunk)
            pipeline.Samples(_signal.AsSpan(at, chunk));
        return _verdicts > Seconds / 2 ? _verdicts : throw new InvalidOperationException("Too few verdicts: the detector was not being measured.");
    }
}
