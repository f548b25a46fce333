using System.Runtime.ExceptionServices;
using Edge.Dsp.Epochs;
using Edge.Inference.Drowsiness;
using Edge.Station.Threading;

namespace Edge.Station.Operators;

/// <summary>Runs a drowsiness model off the station's thread. An epoch that finds it busy is skipped.</summary>
internal sealed class BackgroundDrowsiness(DrowsinessModel model) : IDrowsinessRunner, IThreadPoolWorkItem
{
    private readonly DrowsinessEstimator _estimator = new(model);
    private readonly Epoch _handed = new(model.Channels.Count);
    private readonly Ring<DrowsinessEstimate?> _results = new(2);
    private volatile bool _busy;
    private ExceptionDispatchInfo? _failure;

    public DrowsinessModel Model => model;

    public void Offer(Epoch epoch)
    {
        if (_busy)
            return;
        _busy = true;
        epoch.CopyTo(_handed);
        ThreadPool.UnsafeQueueUserWorkItem(this, preferLocal: false);
    }

    /// <summary>It throws whatever the model threw, on the thread that can make a fault of it.</summary>
    public DrowsinessEstimate? Take()
    {
        Interlocked.Exchange(ref _failure, null)?.Throw();
        return _results.TryTake(out DrowsinessEstimate? estimate) ? estimate : null;
    }

    void IThreadPoolWorkItem.Execute()
    {
        try
        {
            _results.Add(_estimator.Estimate(_handed));
        }
        catch (Exception failure)
        {
            _failure = ExceptionDispatchInfo.Capture(failure);
        }
        _busy = false;
    }
}
