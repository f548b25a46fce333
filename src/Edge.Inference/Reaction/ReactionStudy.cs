using Edge.Dsp.Epochs;
using Edge.Inference.Learning;
using Edge.Inference.Reaction.Regressors;

namespace Edge.Inference.Reaction;

/// <summary>Training and evaluation on one operator's trials, oldest first (Binias et al. 2020, but never split at random).</summary>
public static class ReactionStudy
{
    public const int MinTrials = 12;

    /// <summary>Only the latest are used, because kernel matrices are held whole.</summary>
    public const int MaxTrials = 500;

    private const int Folds = 5, Shuffles = 3;

    /// <summary>Fits the method that the search prefers. Skill comes from repeating the whole search without each held-out part.</summary>
    /// <exception cref="InvalidDataException">The trials are too few, or do not fit the channels.</exception>
    public static ReactionModel Train(string operatorId, IReadOnlyList<string> channels, IReadOnlyList<ReactionTrial> trials, bool simulated = false)
    {
        ReactionTrial[] used = Latest(trials, channels.Count * CueFeatures.PerChannel);
        Outcome[] folds = [.. GridSearch.Split(used, Folds).Select(fold => new Outcome(fold.Kept, fold.Held))];
        TunedRegression best = new Outcome(used, []).Best;
        var parameters = new Parameters();
        best.Scaling.Save(parameters);
        best.Regression.Save(parameters);
        return new(operatorId, best.Method, channels, simulated, SkillOf(folds), parameters.Arrays);
    }

    /// <summary>Trains on some trials and scores others. With none to score, it cross-validates.</summary>
    /// <exception cref="InvalidDataException">The trials are too few, or differ in their channels.</exception>
    public static ReactionEvaluation Evaluate(IReadOnlyList<ReactionTrial> train, IReadOnlyList<ReactionTrial> test)
    {
        int width = train.Count == 0 ? 0 : train[^1].Features.Length;
        ReactionTrial[] used = Latest(train, width);
        Outcome[] folds =
            test.Count > 0 ? [new(used, Checked(test, width))] : [.. GridSearch.Split(used, Folds).Select(fold => new Outcome(fold.Kept, fold.Held))];
        ErrorSummary Pooled(Func<Outcome, IEnumerable<double>> errors) => ErrorSummary.Of([.. folds.SelectMany(errors)]);
        return new(
            SkillOf(folds),
            folds.CountBy(fold => fold.Best.Method).MaxBy(count => count.Value).Key,
            Enum.GetValues<ReactionMethod>().ToDictionary(method => method, method => Pooled(fold => fold.Held.Select(fold.Tuned[(int)method].Error))),
            Pooled(ShuffledErrors),
            Pooled(fold => fold.MedianErrors),
            [.. folds.SelectMany(fold => fold.Tuned).Where(tuned => tuned.Method != ReactionMethod.KernelRidge).SelectMany(tuned => tuned.Regression.Columns)
                .CountBy(feature => feature).OrderByDescending(count => count.Value).Select(count => (count.Key, count.Value))]);
    }

    private static ReactionSkill SkillOf(Outcome[] folds) =>
        ReactionSkill.Of([.. folds.SelectMany(fold => fold.Held.Select(fold.Best.Error))], [.. folds.SelectMany(fold => fold.MedianErrors)]);

    private static IEnumerable<double> ShuffledErrors(Outcome fold) => Enumerable.Range(0, Shuffles).SelectMany(seed =>
    {
        double[] times = [.. fold.Kept.Select(trial => trial.Milliseconds)];
        new Random(seed).Shuffle(times);
        return fold.Held.Select(new GridSearch([.. fold.Kept.Zip(times, (trial, ms) => trial with { Milliseconds = ms })]).Tune(ReactionMethod.Svr).Error);
    });

    private static ReactionTrial[] Latest(IReadOnlyList<ReactionTrial> trials, int width) => trials.Count >= MinTrials
        ? Checked([.. trials.TakeLast(MaxTrials)], width)
        : throw new InvalidDataException($"there are {trials.Count} answered cues with usable EEG, and training needs {MinTrials}. Record more.");

    private static ReactionTrial[] Checked(IReadOnlyList<ReactionTrial> trials, int width)
    {
        foreach (ReactionTrial trial in trials)
        {
            if (width == 0 || trial.Features.Length != width || trial.Features.Any(float.IsInfinity))
                throw new InvalidDataException($"a trial of {trial.Take} does not have the {width} features expected. Train on one headset at a time.");
            if (trial.Milliseconds is not (>= 1 and <= 1e6))
                throw new InvalidDataException($"a trial of {trial.Take} took {trial.Milliseconds} ms, which is not a reaction time. Leave it out.");
        }
        return [.. trials];
    }

    private sealed record Outcome(ReactionTrial[] Kept, ReactionTrial[] Held)
    {
        public TunedRegression[] Tuned { get; } = new GridSearch(Kept).TuneAll();

        public TunedRegression Best => Tuned.MinBy(tuned => tuned.SearchMaeMs)!;

        public IEnumerable<double> MedianErrors => Held.Select(trial => Math.Abs(trial.Milliseconds - Tuned[0].Scaling.MedianMs));
    }
}
