using Edge.Dsp.Epochs;
using Edge.Dsp.Signals;
using Edge.Inference.Drowsiness;
using Edge.Inference.Scoring;

namespace Edge.Host.Daemon.Estimates;

/// <summary>An operator's drowsiness model at work. Live, the network has a thread of its own, and an epoch that finds it busy is skipped.</summary>
internal sealed class LiveDrowsiness : IDisposable
{
    private readonly DrowsinessModel _model;
    private readonly int _warnFromKss;
    private readonly Epoch _handed;
    private readonly Courier<bool>? _worker;
    private readonly Ring<DrowsinessEstimate?> _results = new(2);
    private DrowsinessWatch _watch;
    private volatile bool _busy;

    /// <summary>A replay estimates <paramref name="inline"/>, so that its results do not depend on the machine's speed.</summary>
    public LiveDrowsiness(DrowsinessModel model, int warnFromKss, bool inline)
    {
        (_model, _warnFromKss, _handed, _watch) = (model, warnFromKss, new Epoch(model.Channels.Count), new DrowsinessWatch(model, warnFromKss));
        var estimator = new DrowsinessEstimator(model);
        void Estimate(bool _)
        {
            _results.Add(estimator.Estimate(_handed));
            _busy = false;
        }

        _worker = inline ? null : new Courier<bool>("drowsiness", 1, Estimate);
        Input = new EpochCutter(model.Channels, epoch =>
        {
            if (_busy)
                return;
            _busy = true;
            epoch.CopyTo(_handed);
            if (_worker is null)
                Estimate(true);
            else
                _worker.Send(true);
        });
    }

    public ISignalSink Input { get; }

    public void Restart() => _watch = new DrowsinessWatch(_model, _warnFromKss);

    public DrowsinessReading Advance(bool signalIsUsable)
    {
        _watch.Advance(_results.TryTake(out DrowsinessEstimate? estimate) && signalIsUsable ? estimate : null);
        return new(signalIsUsable ? _watch.Rating : null, signalIsUsable ? _watch.Level : null, _model.Classes, _model.Skill.IsSkilled, _watch.IsWarning);
    }

    public void Dispose() => _worker?.Dispose();
}
