using Edge.Dsp.Epochs;

namespace Edge.Inference.Drowsiness;

/// <summary>Where a drowsiness model does its work. The network is slow, so a live station gives it a thread.</summary>
internal interface IDrowsinessRunner
{
    DrowsinessModel Model { get; }

    /// <summary>The epoch is only lent.</summary>
    void Offer(Epoch epoch);

    /// <summary>The estimate that has been finished since the last call, if any.</summary>
    DrowsinessEstimate? Take();
}

/// <summary>Estimates at once, so that a recording's results do not depend on the machine's speed.</summary>
internal sealed class InlineDrowsiness(DrowsinessModel model) : IDrowsinessRunner
{
    private readonly DrowsinessEstimator _estimator = new(model);
    private DrowsinessEstimate? _latest;

    public DrowsinessModel Model => model;

    public void Offer(Epoch epoch) => _latest = _estimator.Estimate(epoch);

    public DrowsinessEstimate? Take()
    {
        DrowsinessEstimate? latest = _latest;
        _latest = null;
        return latest;
    }
}
