using System.Numerics.Tensors;

namespace Edge.Inference.Learning;

/// <summary>Lloyd's algorithm from a seeded k-means++ start.</summary>
internal static class KMeans
{
    private const int MaxIterations = 30;

    /// <returns>The cluster of each row. A cluster may stay empty when rows repeat.</returns>
    public static int[] Cluster(IReadOnlyList<float[]> rows, int clusters, int seed = 0)
    {
        float[][] centres = Start(rows, clusters, new Random(seed));
        int[] labels = new int[rows.Count];
        for (int iteration = 0, moved = 1; moved > 0 && iteration < MaxIterations; iteration++)
        {
            float[][] sums = [.. centres.Select(centre => new float[centre.Length])];
            int[] counts = new int[clusters];
            moved = iteration == 0 ? 1 : 0;
            for (int r = 0; r < rows.Count; r++)
            {
                int nearest = Nearest(centres, rows[r]).Index;
                moved += nearest == labels[r] ? 0 : 1;
                counts[labels[r] = nearest]++;
                TensorPrimitives.Add(sums[nearest], rows[r], sums[nearest]);
            }
            foreach (int k in Enumerable.Range(0, clusters).Where(k => counts[k] > 0))
                TensorPrimitives.Divide(sums[k], counts[k], centres[k]);
        }
        return labels;
    }

    private static float[][] Start(IReadOnlyList<float[]> rows, int clusters, Random random)
    {
        float[][] centres = [[.. rows[random.Next(rows.Count)]]];
        while (centres.Length < clusters)
        {
            double[] weights = [.. rows.Select(row => Math.Pow(Nearest(centres, row).Distance, 2))];
            double left = random.NextDouble() * weights.Sum();
            int chosen = 0;
            while (chosen < rows.Count - 1 && (left -= weights[chosen]) > 0)
                chosen++;
            centres = [.. centres, [.. rows[chosen]]];
        }
        return centres;
    }

    private static (int Index, float Distance) Nearest(float[][] centres, float[] row)
    {
        (int Index, float Distance) best = (0, float.PositiveInfinity);
        for (int k = 0; k < centres.Length; k++)
        {
            float distance = TensorPrimitives.Distance(centres[k], row);
            best = distance < best.Distance ? (k, distance) : best;
        }
        return best;
    }
}
