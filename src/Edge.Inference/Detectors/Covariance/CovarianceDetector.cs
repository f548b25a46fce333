using Edge.Dsp.Frames;
using Edge.Dsp.Spectra;
using Edge.Inference.Learning;
using Edge.Inference.Training;

namespace Edge.Inference.Detectors.Covariance;

/// <summary>Riemannian decoding: band covariances in the tangent space at the training mean, then L2 logistic regression.</summary>
internal sealed class CovarianceDetector : IDetector
{
    // The row grows with the square of the channel count, and the cost with its cube.
    private const int MaxChannels = 32, MaxRowsPerClass = 600;
    private const float Penalty = 0.05f;

    private readonly BandCovariances _covariances;
    private readonly TangentSpace _space;
    private readonly double[][] _whiteners;
    private readonly double[] _matrix;
    private readonly float[] _row, _linear;
    private int _framesUntilFresh;
    private float _logOdds;

    public CovarianceDetector(Parameters parameters, DetectorShape shape)
    {
        _covariances = new BandCovariances(shape);
        _space = new TangentSpace(shape.Channels);
        _matrix = new double[shape.Channels * shape.Channels];
        _whiteners = [.. parameters.Get("whiteners", shape.BandCount * _matrix.Length).Select(value => (double)value).Chunk(_matrix.Length)];
        _row = new float[shape.BandCount * _space.Width];
        _linear = parameters.Get("linear", _row.Length + 1);
    }

    public int Width => 1;

    public static Parameters Fit(IReadOnlyList<FrameRun> runs, DetectorShape shape, TrainingOptions _)
    {
        if (shape.Channels > MaxChannels)
            throw new InvalidDataException($"the covariance detector takes at most {MaxChannels} channels, not {shape.Channels}; name some with --channels.");

        Snapshot[] snapshots = [.. runs.GroupBy(run => run.Inattentive).SelectMany(side => Snapshots([.. side], shape))];
        var space = new TangentSpace(shape.Channels);
        double[][] whiteners = [.. Enumerable.Range(0, shape.BandCount).Select(band => space.Whitener(Completed(snapshots, band)))];
        var rows = new Examples(snapshots.Select(snapshot =>
        {
            float[] row = new float[shape.BandCount * space.Width];
            for (int band = 0; band < shape.BandCount; band++)
                space.Map(whiteners[band], snapshot.Bands[band], snapshot.Bad, row.AsSpan(band * space.Width));
            return (row, snapshot.Inattentive);
        }));

        var parameters = new Parameters();
        parameters.Set("whiteners", [.. whiteners.SelectMany(whitener => whitener).Select(value => (float)value)]);
        parameters.Set("linear", LogisticRegression.Fit(rows, Penalty));
        return parameters;
    }

    public void Reset()
    {
        _covariances.Reset();
        _framesUntilFresh = 0;
    }

    public void Observe(Frame frame, Span<float> evidence)
    {
        _covariances.Add(frame);

        // A two-second covariance barely moves between frames, so it is mapped once a second.
        if (--_framesUntilFresh <= 0)
        {
            for (int band = 0; band < _whiteners.Length; band++)
            {
                _covariances.Estimate((Band)band, _matrix);
                _space.Map(_whiteners[band], _matrix, _covariances.Bad, _row.AsSpan(band * _space.Width));
            }
            (_logOdds, _framesUntilFresh) = (LogisticRegression.LogOdds(_linear, _row), Frame.RateHz);
        }
        evidence[0] = _logOdds;
    }

    private static IEnumerable<Snapshot> Snapshots(FrameRun[] side, DetectorShape shape)
    {
        var covariances = new BandCovariances(shape);
        int stride = Math.Max(Frame.RateHz, side.Sum(run => run.Frames.Length) / MaxRowsPerClass), seen = 0;
        foreach (FrameRun run in side)
        {
            covariances.Reset();
            foreach (Frame frame in run.Frames)
            {
                covariances.Add(frame);
                if (seen++ % stride != 0)
                    continue;
                double[][] bands = [.. Enumerable.Range(0, shape.BandCount).Select(_ => new double[shape.Channels * shape.Channels])];
                for (int band = 0; band < bands.Length; band++)
                    covariances.Estimate((Band)band, bands[band]);
                yield return new(run.Inattentive, bands, covariances.Bad.ToArray());
            }
        }
    }

    // For the reference only: a bad channel takes its own usual variance, and no correlation.
    private static IEnumerable<(double[] Covariance, double Weight)> Completed(Snapshot[] snapshots, int band)
    {
        int n = snapshots[0].Bad.Length, inattentive = snapshots.Count(snapshot => snapshot.Inattentive);
        double[] usual = [.. Enumerable.Range(0, n).Select(c =>
            Math.Exp(snapshots.Where(s => !s.Bad[c]).Select(s => Math.Log(s.Bands[band][c * n + c])).DefaultIfEmpty(0).Average()))];
        return snapshots.Select(snapshot => (
            snapshot.Bands[band].Select((value, i) => i / n == i % n && snapshot.Bad[i / n] ? usual[i / n] : value).ToArray(),
            0.5 / (snapshot.Inattentive ? inattentive : snapshots.Length - inattentive)));
    }

    private sealed record Snapshot(bool Inattentive, double[][] Bands, bool[] Bad);
}
