using Edge.Dsp.Epochs;

namespace Edge.Inference.Drowsiness;

/// <summary>Holds out a contiguous share of each level, in whole blocks, with a guard gap. Jeong's random split would flatter.</summary>
public static class HeldOutBlocks
{
    internal const int BlockSeconds = 10;

    private const int GuardSeconds = 2, NetworkFolds = 3, Folds = 5;

    /// <summary>A network is trained once, and the last third of each level is kept from it to measure its skill.</summary>
    public static (RatedSet Kept, RatedSet Held) ForNetwork(RatedSet set) => Fold(set, NetworkFolds - 1, NetworkFolds);

    /// <summary>Fits five models, and scores every block with the one that did not see it.</summary>
    public static LevelScores CrossValidate(RatedSet set, Func<RatedSet, DrowsinessModel> fit) => LevelScores.Sum(
        Enumerable.Range(0, Folds).Select(fold => Fold(set, fold, Folds)).Where(split => split.Held.Stretches.Count > 0)
            .Select(split => LevelScores.Of(fit(split.Kept), split.Held)));

    internal static (RatedSet Kept, RatedSet Held) Fold(RatedSet set, int fold, int folds)
    {
        List<RatedStretch> kept = [], held = [];
        foreach (IGrouping<int, RatedStretch> level in set.Stretches.GroupBy(stretch => stretch.Level))
        {
            // Blocks are of usable seconds, so that a spell of bad signal cannot take up a whole fold.
            int blocks = level.Sum(stretch => Blocks(stretch).Length), before = 0;
            foreach (RatedStretch stretch in level)
            {
                int[][] all = Blocks(stretch), mine = [.. all.Where((_, i) => (long)(before + i) * folds / blocks == fold)];
                before += all.Length;
                int count = stretch.Epochs.Count;

                // The ends are trimmed too, because the next stretch may follow on in the same recording.
                if (mine.Length == 0)
                {
                    kept.Add(Part(stretch, 1, count - 1));
                    continue;
                }
                (int from, int to) = (mine[0][0], mine[^1][^1] + 1);
                held.Add(Part(stretch, from, to));
                kept.AddRange(Part(stretch, 1, from - GuardSeconds), Part(stretch, to + GuardSeconds, count - 1));
            }
        }
        return (set with { Stretches = [.. kept.Where(stretch => stretch.Epochs.Count > 0)] }, set with { Stretches = held });
    }

    /// <summary>The positions of the usable epochs, ten at a time. A remainder of under five is left out.</summary>
    internal static int[][] Blocks(RatedStretch stretch) =>
        [.. Enumerable.Range(0, stretch.Epochs.Count).Where(i => stretch.Epochs[i].IsUsable).Chunk(BlockSeconds)
            .Where(block => block.Length * 2 >= BlockSeconds)];

    private static RatedStretch Part(RatedStretch stretch, int from, int to) => stretch with { Epochs = (Epoch[])[.. stretch.Epochs.Take(to).Skip(from)] };
}
