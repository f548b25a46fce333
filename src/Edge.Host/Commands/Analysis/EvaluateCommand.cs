using System.CommandLine;
using Edge.Config;
using Edge.Host.Reports;
using Edge.Host.Reports.Evaluation;
using Edge.Host.Terminal;
using Edge.Inference.Evaluation;

namespace Edge.Host.Commands.Analysis;

internal sealed class EvaluateCommand
{
    private readonly Argument<string[]> _inputs = new("MANIFEST")
    {
        Arity = ArgumentArity.OneOrMore,
        Description = "A table with the columns operator,split,label,file,start_s,end_s. With --shifts: recordings, or tables with the columns file,event_s.",
    };

    private readonly Option<bool> _noCalibration = new("--no-calibration") { Description = "Train nothing, and test the watch that a new operator gets." };
    private readonly Option<bool> _shifts = new("--shifts")
    {
        Description = "Watch whole shifts, and score the calls against event times. Every call is answered, unless --answer-until says otherwise.",
    };

    private readonly Option<string?> _annotations =
        new("--annotations") { HelpName = "TEXT", Description = "For --shifts: EDF+ annotations that hold this text are events." };
    private readonly Option<string?> _page =
        new("--report") { HelpName = "FILE", Description = "Also write an HTML page, with timelines and the choice of threshold." };
    private readonly Option<bool> _json = Options.Json();
    private readonly TrainingArguments _training = new();
    private readonly WatchArguments _watch = new();
    private readonly RecordingArguments _recordings = new();
    private readonly Comparisons _comparisons = new();

    public static Command Create()
    {
        var own = new EvaluateCommand();
        Command command = new Command("evaluate", "Score a detector on labelled stretches, or the whole watch on shifts with known events.") { own._inputs }
            .With([.. own._training.All, own._noCalibration, own._shifts, own._annotations, .. own._watch.All, .. own._comparisons.All])
            .With([.. own._recordings.ForReading, own._json, own._page]);
        command.SetAction(own.Run);
        return command;
    }

    private static bool IsGiven(ParseResult line, Option option) => line.GetResult(option) is { Implicit: false };

    private static void RefuseWith(ParseResult line, Option option, params Option[] others)
    {
        if (IsGiven(line, option) && Array.Find(others, other => IsGiven(line, other)) is { } idle)
            throw new InvalidDataException($"{idle.Name} has no effect with {option.Name}. Leave one of them out.");
    }

    private void Run(ParseResult line)
    {
        RefuseWith(line, _shifts, [.. _training.All, .. _comparisons.All]);
        RefuseWith(line, _noCalibration, [.. _training.All, _watch.Model]);
        RefuseWith(line, _watch.Model, _training.All);
        foreach (Option comparison in _comparisons.All)
            RefuseWith(line, comparison, [_page, _noCalibration, .. _watch.All]);
        if (line.GetValue(_page) is { } page)
            Refusals.RequireRoomFor(page, "a report", ReportPage.Recognises);

        string[] inputs = line.GetRequiredValue(_inputs);
        if (Array.Find(inputs, input => input.StartsWith("--", StringComparison.Ordinal) && !File.Exists(input)) is { } unknown)
            throw new InvalidDataException($"{unknown} is neither an option of this command nor a file. See --help.");
        if (line.GetValue(_shifts))
            EvaluateShifts(line, inputs);
        else if (inputs.Length > 1 || IsGiven(line, _annotations))
            throw new InvalidDataException("several files, and --annotations, are for whole shifts. Add --shifts, or name one manifest.");
        else
            EvaluateStretches(line, inputs[0]);
    }

    private void EvaluateStretches(ParseResult line, string manifest)
    {
        var study = new Study(manifest, _recordings.Read(line));
        if (_comparisons.TryRun(line, study, line.GetValue(_json)))
            return;

        // Detectors are compared under the default ladder, whatever config this machine happens to have.
        WatchPlan plan =
            Plan(line, IsGiven(line, _watch.Config.Option) ? _watch.Config.Read(line) : Settings.Parse("", "defaults", Environment.CurrentDirectory));
        bool trains = plan.Model is null && !line.GetValue(_noCalibration);
        EvaluationReport report = ProgressBar.Run("Evaluating", new StretchEvaluation(study, plan, trains ? _training.Read(line) : null).Run);
        report.Print(line.GetValue(_json));
        if (line.GetValue(_page) is { } page)
            ReportPage.Save(page, EvaluationPage.ToHtml(manifest, report, (row, sink) => study.Play(row, sink, _ => { })));
    }

    private void EvaluateShifts(ParseResult line, string[] inputs)
    {
        WatchPlan plan = Plan(line, _watch.Config.Read(line));
        WatchArguments.WarnIfUnskilled(plan.Model, line.GetValue(_watch.Model));
        plan = plan with { AnswerUntilSeconds = plan.AnswerUntilSeconds ?? double.PositiveInfinity };
        var evaluation = new ShiftEvaluation(plan, _recordings.Read(line), line.GetValue(_annotations)) { UsesListedModels = !line.GetValue(_noCalibration) };
        ShiftReport report = ProgressBar.Run("Evaluating", progress => evaluation.Run(inputs, progress));
        report.Print(line.GetValue(_json));
        if (line.GetValue(_page) is { } page)
            ReportPage.Save(page, ShiftsPage.ToHtml(inputs, report));
    }

    // A site in shadow mode wants to know what would have been called.
    private WatchPlan Plan(ParseResult line, Settings settings)
    {
        WatchPlan plan = _watch.Read(line, settings);
        return plan with { Policy = plan.Policy with { Shadow = false } };
    }
}
