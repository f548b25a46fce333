using System.Numerics;

namespace Edge.Inference.NoCalibration;

public enum BandWeights
{
    Equal,

    /// <summary>Theta doubled.</summary>
    Given,

    /// <summary>For each cluster, inversely to its spread in each band.</summary>
    Learned,
}

internal readonly record struct Cluster(Vector4 Centre, Vector4 Weights, int Size)
{
    public float Distance(Vector4 point) => Vector4.Dot(Weights, (point - Centre) * (point - Centre));
}

/// <summary>Constrained 2-means over four bands with weighted distances (Choi et al. 2015, figure 2). It allocates nothing.</summary>
internal static class TwoMeans
{
    private const int MaxIterations = 20;

    /// <summary>The first <paramref name="pinned"/> points stay in the first cluster.</summary>
    public static (Cluster First, Cluster Second) Fit(ReadOnlySpan<Vector4> points, int pinned, Vector4 firstSeed, Vector4 secondSeed, BandWeights weighting)
    {
        Vector4 weights = weighting == BandWeights.Given ? new Vector4(1, 2, 1, 1) / 5 : new Vector4(0.25f);
        (Cluster First, Cluster Second) now = (new(firstSeed, weights, 0), new(secondSeed, weights, 0)), before = default;
        for (int iteration = 0; iteration < MaxIterations && now != before; iteration++)
        {
            Sums first = default, second = default;
            for (int i = 0; i < points.Length; i++)
            {
                if (i < pinned || now.First.Distance(points[i]) <= now.Second.Distance(points[i]))
                    first.Add(points[i]);
                else
                    second.Add(points[i]);
            }
            (before, now) = (now, (first.Update(now.First, weighting), second.Update(now.Second, weighting)));
        }
        return now;
    }

    private struct Sums
    {
        // Keeps a band that happens not to vary in a small cluster from taking all the weight.
        private const float MinVariance = 0.01f;

        private Vector4 _sum, _squares;
        private int _count;

        public void Add(Vector4 point) => (_sum, _squares, _count) = (_sum + point, _squares + point * point, _count + 1);

        public readonly Cluster Update(Cluster old, BandWeights weighting)
        {
            if (_count == 0)
                return old with { Size = 0 };
            Vector4 centre = _sum / _count, precision = Vector4.One / Vector4.Max(_squares / _count - centre * centre, new Vector4(MinVariance));
            return new(centre, weighting == BandWeights.Learned ? precision / Vector4.Sum(precision) : old.Weights, _count);
        }
    }
}
