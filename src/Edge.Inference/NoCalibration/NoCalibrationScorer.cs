using System.Numerics;
using Edge.Dsp.Frames;
using Edge.Inference.Scoring;
using MathNet.Numerics;

namespace Edge.Inference.NoCalibration;

/// <summary>
/// Watches an operator who has no model (Choi et al. 2015, made live). A window is a lapse when it has risen far enough
/// from the baseline. Once constrained 2-means has found a cluster that is truly apart, in the direction of a lapse,
/// windows that belong to it need less of a rise.
/// </summary>
public sealed class NoCalibrationScorer : IScorer
{
    // Twenty minutes of history, one point every two seconds, clustered every ten.
    private const int HistoryPoints = 600, SecondsPerPoint = 2, SecondsPerClustering = 10, LeastClusterPoints = 5;

    // Log odds for a rise of one threshold, and for lying at the very centre of the lapse cluster.
    private const float RiseLogOdds = 5, ClusterLogOdds = 3;

    private readonly Baseline _baseline;
    private readonly Vector4[] _window = new Vector4[VerdictWindow.Frames], _points = new Vector4[Baseline.MaxWindows + HistoryPoints];
    private readonly bool[] _present = new bool[VerdictWindow.Frames];
    private (Cluster Attentive, Cluster Lapsed)? _clusters;
    private int _nextFrame;
    private long _seconds;

    /// <summary><paramref name="savedBaseline"/> is what <see cref="SaveBaseline"/> gave earlier in the same shift.</summary>
    public NoCalibrationScorer(int channels, float[]? savedBaseline = null)
    {
        _baseline = new Baseline(channels);
        _baseline.Restore(savedBaseline);
    }

    public VerdictBasis Basis => VerdictBasis.NoCalibration;

    public bool NeedsSpectrum => false;

    public bool HasBaseline => _baseline.IsLearned;

    internal Baseline Baseline => _baseline;

    /// <summary>Any thread may call it once <see cref="HasBaseline"/> is true.</summary>
    public float[] SaveBaseline() => _baseline.Save();

    public void Gap() => Array.Clear(_present);

    public bool Add(Frame frame)
    {
        if (_baseline.IsLearned)
            _baseline.Muscle.Mark(frame);
        else if (frame.IsUsable)
            _baseline.Learn(frame);

        _nextFrame = (_nextFrame + 1) % VerdictWindow.Frames;
        _present[_nextFrame] = frame.IsUsable && _baseline.IsLearned && _baseline.TryPlace(frame, out _window[_nextFrame]);
        return _baseline.IsLearned ? _present[_nextFrame] : frame.IsUsable;
    }

    public float? Probability()
    {
        (Vector4 point, int count) = (Vector4.Zero, 0);
        for (int f = 0; f < _window.Length; f++)
            (point, count) = _present[f] ? (point + _window[f], count + 1) : (point, count);
        if (count * 2 < VerdictWindow.Frames)
            return null;

        Remember(point /= count);
        float logOdds = RiseLogOdds * (Baseline.Rise(point) / _baseline.Threshold - 1);
        if (_clusters is var (attentive, lapsed))
        {
            (float far, float near) = (attentive.Distance(point), lapsed.Distance(point));
            logOdds += ClusterLogOdds * Math.Max(0, (far - near) / (far + near));
        }
        return (float)SpecialFunctions.Logistic(logOdds);
    }

    private void Remember(Vector4 point)
    {
        int pinned = _baseline.Windows.Length;
        _points[pinned + _seconds / SecondsPerPoint % HistoryPoints] = point;
        if (++_seconds % SecondsPerClustering != 0)
            return;

        _baseline.Windows.CopyTo(_points);
        ReadOnlySpan<Vector4> points = _points.AsSpan(0, pinned + (int)Math.Min(HistoryPoints, _seconds / SecondsPerPoint));
        Vector4 furthest = point;
        foreach (Vector4 past in points[pinned..])
            furthest = Baseline.Rise(past) > Baseline.Rise(furthest) ? past : furthest;
        (Cluster attentive, Cluster lapsed) = TwoMeans.Fit(points, pinned, Vector4.Zero, furthest, BandWeights.Learned);

        // There are always two clusters, even in an hour of close attention. And the first goes back to the baseline,
        // since the points that joined it would drag it after an operator who fades.
        bool real = lapsed.Size >= LeastClusterPoints && Baseline.Rise(lapsed.Centre) >= _baseline.Threshold;
        _clusters = real ? (attentive with { Centre = Vector4.Zero }, lapsed) : null;
    }
}
