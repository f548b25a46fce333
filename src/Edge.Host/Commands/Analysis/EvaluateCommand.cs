using System.CommandLine;
using Edge.Host.Reports;
using Edge.Host.Reports.Evaluation;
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
        var page = new Option<string?>("--report") { HelpName = "FILE", Description = "Also write an HTML page, with confusion matrices and scalp maps." };
        Command command = new Command("evaluate", "Train on each operator's train rows and score their test rows, second by second.") { training.Manifest }
            .With([.. training.All, .. comparisons.All, .. recordings.ForReading, json, page]);
        command.SetAction(line =>
        {
            string path = line.GetRequiredValue(training.Manifest);
            var study = new Study(path, recordings.Read(line));
            string? pagePath = line.GetValue(page);
            if (pagePath is not null && comparisons.All.Any(option => line.GetResult(option) is { Implicit: false }))
                throw new InvalidDataException("--report is for the evaluation of a detector, not for a comparison. Leave one of them out.");
            if (pagePath is not null)
                ReportPage.RequireRoomFor(pagePath);
            if (comparisons.TryRun(line, study, line.GetValue(json)))
                return;
            string[] tested = [.. study.Operators.Where(id => study.RowsOf(id, Split.Test).Length > 0)];
            if (tested.Length == 0)
                throw new InvalidDataException($"{path}: there are no test rows. Set split to test on the rows to be scored.");
            foreach (string id in study.Operators.Except(tested))
                Notice.Warning($"{path}: operator {id} has no test rows, and is left out.");
            EvaluationReport report = ProgressBar.Run("Evaluating", progress => Evaluate(study, tested, training.Read(line), progress));
            report.Print(line.GetValue(json));
            if (pagePath is not null)
                ReportPage.Save(pagePath, EvaluationPage.ToHtml(path, study, report));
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
