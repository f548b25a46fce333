using System.CommandLine;
using Edge.Host.Terminal;
using Edge.Inference.Models;
using Edge.Inference.Training;
using Edge.Storage.Manifests;

namespace Edge.Host.Commands.Analysis;

internal static class EvaluateCommand
{
    public static Command Create()
    {
        var (training, recordings) = (new TrainingArguments(), new RecordingArguments());
        var comparisons = new Comparisons();
        Option<bool> json = Options.Json();
        Command command = new Command("evaluate", "Train on each operator's train rows and score their test rows, second by second.") { training.Manifest }
            .With([.. training.All, .. comparisons.All, .. recordings.ForReading, json]);
        command.SetAction(line =>
        {
            string path = line.GetRequiredValue(training.Manifest);
            var study = new Study(path, recordings.Read(line));
            if (comparisons.TryRun(line, study, line.GetValue(json)))
                return;
            string[] tested = [.. study.Operators.Where(id => study.RowsOf(id, Split.Test).Length > 0)];
            if (tested.Length == 0)
                throw new InvalidDataException($"{path}: there are no test rows. Set split to test on the rows to be scored.");
            foreach (string id in study.Operators.Except(tested))
                Notice.Warning($"{path}: operator {id} has no test rows, and is left out.");
            ProgressBar.Run("Evaluating", progress => Evaluate(study, tested, training.Read(line), progress)).Print(line.GetValue(json));
        });
        return command;
    }

    private static EvaluationReport Evaluate(Study study, string[] operators, TrainingOptions options, Action<double> progress) =>
        new(options, [.. operators.Select((id, i) =>
        {
            Action<double> step = progress.Step(i, operators.Length);
            Model model = study.Train(id, options, step.Step(0, 2));
            return new OperatorResult(id, model.Skill, study.Test(model, study.RowsOf(id, Split.Test), step.Step(1, 2)));
        })]);
}
