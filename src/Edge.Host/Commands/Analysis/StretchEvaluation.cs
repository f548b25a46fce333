using Edge.Host.Reports.Evaluation;
using Edge.Host.Terminal;
using Edge.Inference.Evaluation;
using Edge.Inference.Scoring;
using Edge.Inference.Training;
using Edge.Storage.Manifests;
using Edge.Storage.Text;

namespace Edge.Host.Commands.Analysis;

/// <summary>Scores each operator's test rows: with a model trained now, with the plan's saved one, or with none.</summary>
/// <param name="study">The manifest.</param>
/// <param name="plan">How each stretch is watched.</param>
/// <param name="training">Null to train nothing.</param>
internal sealed class StretchEvaluation(Study study, WatchPlan plan, TrainingOptions? training)
{
    // Enough for the baseline to be learned, even through some bad signal.
    private const int LeadInSeconds = 300;

    public EvaluationReport Run(Action<double> progress)
    {
        string[] operators = Operators();
        OperatorResult[] results = [.. operators.Select((id, i) => Evaluate(id, progress.Step(i, operators.Length)))];
        return new(training, plan.Model, results) { Simulated = study.HasPlayedSimulated || plan.HasSimulatedModel };
    }

    private string[] Operators()
    {
        string[] tested = [.. study.Operators.Where(id => study.RowsOf(id, Split.Test).Length > 0)];
        if (tested.Length == 0)
            throw new InvalidDataException($"{study.Path}: there are no test rows. Set split to test on the rows to be scored.");
        if (plan.Model is { } model)
        {
            string owner = Accents.Compose(model.Operator);
            if (tested.Contains(owner))
                return [owner];
            Notice.Warning($"{study.Path} has no test rows of {model.Operator}, whose model it is, so it is scored on every operator.");
        }
        foreach (string id in study.Operators.Except(tested))
            Notice.Warning($"{study.Path}: operator {id} has no test rows, and is left out.");
        return tested;
    }

    private OperatorResult Evaluate(string id, Action<double> progress)
    {
        WatchPlan own = training is null ? plan : plan with { Model = study.Train(id, training, progress.Step(0, 2)) };
        own = own.Model is null ? own with { Start = LeadIn(id) } : own with { IgnoresSkill = true };
        ManifestRow[] rows = study.RowsOf(id, Split.Test);
        return new(id, own.Model, [.. rows.Select((row, i) => Test(own, row, rows, progress.Step(1, 2).Step(i, rows.Length)))]);
    }

    // With no model the watch learns the operator from the start of the shift. Their attentive train rows stand in for that.
    private PipelineState LeadIn(string id)
    {
        var log = new WatchLog();
        Pipeline pipeline = (plan with { AnswerUntilSeconds = double.PositiveInfinity }).CreatePipeline(log);
        foreach (ManifestRow row in study.RowsOf(id, Split.Train).Where(row => !row.Inattentive).TakeWhile(_ => log.Seconds.Count < LeadInSeconds))
        {
            double end = (row.StartSeconds ?? 0) + LeadInSeconds;
            study.Play(row with { EndSeconds = Math.Min(row.EndSeconds ?? end, end) }, pipeline, _ => { }, warns: false);
        }
        if (log.Seconds.TrueForAll(second => second.Verdict.Probability is null))
        {
            Notice.Warning($"{study.Path}: the attentive train rows of {id} hold {log.Seconds.Count} s, and the watch needs about two usable minutes to learn "
                + "someone. It goes on learning in each test stretch, whatever its label. Add attentive train rows.");
        }
        var state = new PipelineState();
        pipeline.SaveTo(state);
        return state;
    }

    private TestedRow Test(WatchPlan own, ManifestRow row, ManifestRow[] rows, Action<double> progress)
    {
        var trial = new StretchTrial(own.CreatePipeline, row.Inattentive);
        study.Play(row, trial.Input, progress);
        if (!row.Inattentive || rows.FirstOrDefault(other => !other.Inattentive) is not { } lead)
            return new(row, trial.Result, trial.Watched);

        var onset = new OnsetTrial((own with { AnswerUntilSeconds = null }).CreatePipeline);
        study.Play(lead, onset, _ => { });
        study.Play(row, onset, _ => { });
        return new(row, trial.Result with { OnsetDelaysSeconds = onset.IsValid ? [onset.DelaySeconds] : [] }, trial.Watched);
    }
}
