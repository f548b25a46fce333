using Edge.Device.Simulation;
using Edge.Dsp.Frames;
using Edge.Dsp.Signals;
using Edge.Inference.Alerts;
using Edge.Inference.Evidence;
using Edge.Inference.Models;
using Edge.Inference.Scoring;
using Edge.Inference.Training;
using FftFlat;

namespace Edge.Bench;

/// <summary>Simulated signal from decoded samples to the watch, with all the evidence on; and the same FFTs alone, as its floor.</summary>
internal sealed class Workload : IPipelineObserver
{
    // About as many samples as a headset delivers at once.
    private const int ChunkSamples = 16;

    // Long enough to learn the baseline, and to fill the twenty minutes that the rhythm evidence clusters.
    private const int SettlingSeconds = 1400;

    private readonly RealFourierTransform _fft = new(FrontEnd.RateHz);
    private readonly double[] _window = new double[FrontEnd.RateHz], _buffer = new double[FrontEnd.RateHz + 2];
    private readonly float[] _signal;
    private readonly Pipeline _withModel, _withoutModel;
    private int _verdicts;

    public Workload(string headset, int seconds)
    {
        var source = new SimulatedOperator(1, t => new(t % 120 > 100 ? 1 : 0), headset == "muse" ? new(["TP9", "AF7", "AF8", "TP10"], 256) : null);
        Layout = source.Layout;
        Seconds = seconds;
        _signal = new float[seconds * (int)Layout.SampleRateHz * Layout.Channels.Count];
        source.Fill(_signal);
        Array.Copy(_signal, _window, _window.Length);
        _withModel = Settled(Train());
        _withoutModel = Settled(model: null);
    }

    public SignalLayout Layout { get; }

    public int Seconds { get; }

    /// <summary>FftFlat works in place, so each transform starts from a copy.</summary>
    public double FftsAlone(int seconds)
    {
        for (int i = 0; i < seconds * Frame.RateHz * Layout.Channels.Count; i++)
        {
            _window.CopyTo(_buffer, 0);
            _fft.Forward(_buffer);
        }
        return _buffer[0];
    }

    /// <summary>The signal goes round and round, so play its parts in order.</summary>
    public int WithModel(int fromSecond, int seconds) => Play(_withModel, fromSecond, seconds);

    /// <inheritdoc cref="WithModel"/>
    public int WithoutModel(int fromSecond, int seconds) => Play(_withoutModel, fromSecond, seconds);

    void IPipelineObserver.OnTick(in Tick tick) => _verdicts += tick.Verdict.Probability is null ? 0 : 1;

    private Model Train()
    {
        var set = new TrainingSet { Simulated = true };
        foreach (bool lapsed in new[] { false, true })
        {
            ISignalSink sink = set.Collect(lapsed, keepSpectrum: false);
            sink.Open(Layout);
            new SimulatedOperator(2, _ => new(lapsed ? 1 : 0), Layout).Play(sink, 60);
        }
        return Trainer.Train("bench", set, new TrainingOptions());
    }

    private Pipeline Settled(Model? model)
    {
        var policy = new AlertPolicy();
        var pipeline = new Pipeline(policy, EvidenceSources.All(policy, new OperatorProfile { Model = model }), this);
        pipeline.Open(Layout);
        while (pipeline.SignalSeconds < SettlingSeconds)
            pipeline.Samples(_signal);
        return pipeline;
    }

    private int Play(Pipeline pipeline, int fromSecond, int seconds)
    {
        int chunk = ChunkSamples * Layout.Channels.Count;
        int perSecond = _signal.Length / Seconds;
        _verdicts = 0;
        for (int at = fromSecond * perSecond; at < (fromSecond + seconds) * perSecond; at += chunk)
            pipeline.Samples(_signal.AsSpan(at, chunk));
        return _verdicts >= seconds * 9 / 10 ? _verdicts : throw new InvalidOperationException("Too few verdicts: the detector was not being measured.");
    }
}
