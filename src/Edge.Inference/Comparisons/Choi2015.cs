using System.Numerics;
using Edge.Inference.Evaluation;
using Edge.Inference.NoCalibration;

namespace Edge.Inference.Comparisons;

public enum PinnedStart
{
    None,
    Given,
    Detected,
}

/// <summary>One of the paper's nine models on one recording. <c>Seconds</c> counts all of it, as the paper does.</summary>
public sealed record ClusteringResult(string Name, PinnedStart Start, BandWeights Weights, int PinnedSeconds, Confusion Seconds);

/// <summary>Choi et al. 2015 as published: it sees the finished recording, uses no labels, and always finds two clusters.</summary>
public static class Choi2015
{
    private const int PaperSeconds = 300;

    private static readonly string[] Names = ["UM", "GW", "LW", "GD", "GWGD", "LWGD", "DD", "GWDD", "LWDD"];

    /// <param name="stretches">Joined into one recording with the attentive ones first, since the method takes the start as attentive.</param>
    /// <param name="givenSeconds">Null for the paper's 300 s, or a quarter of a recording that is too short for that.</param>
    public static IReadOnlyList<ClusteringResult> Run(IEnumerable<BandSeries> stretches, int? givenSeconds)
    {
        (Vector4 Bands, bool Inattentive)[] seconds =
            [.. stretches.OrderBy(s => s.Inattentive).SelectMany(s => s.Microvolts.Select(bands => (bands, s.Inattentive)))];
        if (seconds.Length < 8)
            throw new InvalidDataException("there is too little usable signal to cluster.");

        Vector4 mean = Mean(seconds.Select(s => s.Bands));
        Vector4 deviation = Vector4.SquareRoot(Mean(seconds.Select(s => (s.Bands - mean) * (s.Bands - mean)))) + new Vector4(1e-6f);
        Vector4[] points = [.. seconds.Select(s => (s.Bands - mean) / deviation)];
        int given = Math.Min(givenSeconds ?? Math.Min(PaperSeconds, points.Length / 4), points.Length - 1);
        int detected = Math.Min(Cusum.Duration([.. seconds.Select(s => s.Bands * s.Bands)], least: 0), points.Length - 1);

        return [.. Enum.GetValues<PinnedStart>().SelectMany(start => Enum.GetValues<BandWeights>().Select(weights =>
        {
            int pinned = start == PinnedStart.None ? 0 : start == PinnedStart.Given ? given : detected;
            bool[] called = Cluster(points, pinned, weights);
            return new ClusteringResult(
                Names[3 * (int)start + (int)weights], start, weights, pinned, Confusion.Sum(seconds.Select((s, i) => Confusion.Of(s.Inattentive, called[i]))));
        }))];
    }

    // The paper starts at random. Here the seeds are the means of the start and of the rest, which repeats.
    private static bool[] Cluster(Vector4[] points, int pinned, BandWeights weights)
    {
        int split = pinned > 0 ? pinned : points.Length / 2;
        (Cluster attentive, Cluster lapsed) = TwoMeans.Fit(points, pinned, Mean(points[..split]), Mean(points[split..]), weights);

        // With nothing pinned the clusters have no names, so the one with more theta is taken as inattentive.
        if (pinned == 0 && attentive.Centre.Y > lapsed.Centre.Y)
            (attentive, lapsed) = (lapsed, attentive);
        return [.. points.Select((point, i) => i >= pinned && lapsed.Distance(point) < attentive.Distance(point))];
    }

    private static Vector4 Mean(IEnumerable<Vector4> values) => values.Aggregate(Vector4.Add) / values.Count();
}
