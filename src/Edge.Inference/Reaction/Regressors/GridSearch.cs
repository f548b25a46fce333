namespace Edge.Inference.Reaction.Regressors;

/// <summary>A regressor fitted to all the training trials, with the mean absolute error that won it the search.</summary>
internal sealed record TunedRegression(ReactionMethod Method, TrialScaling Scaling, Regression Regression, double SearchMaeMs)
{
    public double Error(ReactionTrial trial) =>
        Math.Abs(Scaling.Milliseconds(Regression.Predict(Scaling.Row(trial.Features, new float[trial.Features.Length]))) - trial.Milliseconds);
}

/// <summary>Three-fold search on mean absolute error. Scaling and ranking are redone inside each fold.</summary>
internal sealed class GridSearch(ReactionTrial[] trials)
{
    private const int Folds = 3;

    private readonly (Scaled Kept, ReactionTrial[] Held)[] _folds = [.. Split(trials, Folds).Select(fold => (new Scaled(fold.Kept), fold.Held))];
    private readonly Scaled _all = new(trials);

    /// <summary>Holds out whole takes when there are enough and none dominates, and otherwise runs of consecutive trials.</summary>
    public static IEnumerable<(ReactionTrial[] Kept, ReactionTrial[] Held)> Split(ReactionTrial[] trials, int folds)
    {
        ReactionTrial[][] takes = [.. trials.GroupBy(trial => trial.Take).Select(take => take.ToArray())];
        bool byTake = takes.Length >= 3 && takes.All(take => take.Length * 2 <= trials.Length);
        List<(ReactionTrial Trial, int Fold)> placed = [];
        foreach (ReactionTrial[] take in takes)
        {
            int before = placed.Count;
            placed.AddRange(take.Select((trial, i) => (trial, (before + (byTake ? take.Length / 2 : i)) * folds / trials.Length)));
        }
        return placed.GroupBy(p => p.Fold, p => p.Trial).Select(held => (placed.Where(p => p.Fold != held.Key).Select(p => p.Trial).ToArray(), held.ToArray()));
    }

    public TunedRegression[] TuneAll() => [.. Enum.GetValues<ReactionMethod>().Select(Tune)];

    public TunedRegression Tune(ReactionMethod method)
    {
        var best = Regression.Grid(method).Select(fit => (Fit: fit, Mae: _folds.Sum(fold =>
            fold.Held.Sum(new TunedRegression(method, fold.Kept.Scaling, fit(fold.Kept.Rows, fold.Kept.Targets), 0).Error)) / trials.Length)).MinBy(s => s.Mae);
        return new(method, _all.Scaling, best.Fit(_all.Rows, _all.Targets), best.Mae);
    }

    private sealed class Scaled
    {
        public Scaled(ReactionTrial[] trials)
        {
            Scaling = TrialScaling.Fit(trials);
            Rows = [.. trials.Select(trial => Scaling.Row(trial.Features, new float[trial.Features.Length]))];
            Targets = [.. trials.Select(trial => Scaling.Target(trial.Milliseconds))];
        }

        public TrialScaling Scaling { get; }

        public float[][] Rows { get; }

        public double[] Targets { get; }
    }
}
