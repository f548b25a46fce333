using System.Text.Json;
using Edge.Host.Messages;
using Edge.Host.Terminal;
using Edge.Inference.Evaluation;
using Edge.Inference.Models;
using Edge.Inference.Training;
using Edge.Storage.Manifests;
using static Edge.Host.Terminal.TextTable;

namespace Edge.Host.Reports.Evaluation;

internal sealed record TestedRow(ManifestRow Row, Measures Measures, WatchedStretch Watched)
{
    public WatchLog Log => Watched.Log;
}

/// <summary>One operator's test rows. The model is null for the no-calibration watch.</summary>
internal sealed record OperatorResult(string Operator, Model? Model, IReadOnlyList<TestedRow> Rows)
{
    public Measures Measures { get; } = Measures.Sum([.. Rows.Select(row => row.Measures)]);

    public IReadOnlyList<WatchedStretch> Stretches => [.. Rows.Select(row => row.Watched)];

    public StretchFigures Figures => field ??= new([Stretches]);

    public string Skilled => Model?.Skill.IsSkilled switch
    {
        true => "yes",
        false => "no",
        null => "",
    };
}

/// <summary>The results of <c>evaluate</c> on a manifest. Overall balanced accuracy is the mean over operators; the rest is pooled.</summary>
/// <param name="Training">Null when nothing was trained.</param>
/// <param name="Saved">The saved model that was tested, if any.</param>
/// <param name="Operators">Those who have test rows.</param>
internal sealed record EvaluationReport(TrainingOptions? Training, Model? Saved, IReadOnlyList<OperatorResult> Operators)
{
    public const string SimulatedNote = "SIMULATED. These figures say nothing about people.";

    public bool Simulated { get; init; }

    public Measures Overall { get; } = Measures.Sum([.. Operators.Select(result => result.Measures)]);

    public StretchFigures Figures { get; } = new([.. Operators.Select(result => result.Stretches)]);

    public string Subject => (Training, Saved) switch
    {
        (null, null) => "The no-calibration watch, which first learns each operator from their attentive train rows",
        (null, { } model) => $"The saved {model.Detector.Name} model of {model.Operator}",
        _ => $"Detector {Detector}{(Below20Hz ? ", below 20 Hz" : "")}, trained on each operator's train rows",
    };

    public string IntervalNote => EstimateText.Method(Figures.IsByPeople, $"blocks of {StretchFigures.BlockSeconds} s");

    /// <summary>For each operator and overall: name, skill, balanced accuracy, accuracy, precision, recall, coverage, false alarms and delay.</summary>
    public IEnumerable<string[]> Rows =>
        Operators.Select(result => Row(result.Operator, result.Skilled, result.Figures, result.Measures)).Append(Row("Overall", "", Figures, Overall));

    private string Detector => Training?.Detector.Name ?? Saved?.Detector.Name ?? "no-calibration";

    private bool Below20Hz => Training?.Below20Hz ?? Saved?.Below20Hz ?? false;

    public void Print(bool asJson)
    {
        foreach (OperatorResult result in Operators.Where(result => result.Measures.Seconds.BalancedAccuracy is null))
            Notice.Warning($"operator {result.Operator} has verdicts in only one class or none, and is not in the mean balanced accuracy.");
        if (asJson)
            Json.Print(Write);
        else
            PrintTables();
    }

    private static string[] Row(string name, string skilled, StretchFigures figures, Measures measures) =>
    [
        name, skilled, figures.BalancedAccuracy.Text(), figures.Accuracy.Text(), figures.Precision.Text(), figures.Recall.Text(),
        figures.Coverage.Text("0%"), figures.FalseAlarmsPerHour.Text("0.0"), Figure(measures.MedianDelaySeconds, "0.#"),
    ];

    private void PrintTables()
    {
        if (Simulated)
            Console.WriteLine(SimulatedNote);
        Console.WriteLine(Notice.Printable($"{Subject}. Inattention is the positive class."));
        Console.WriteLine(IntervalNote);
        TextTable.Print(["Operator", "Skill", "Balanced accuracy", "Accuracy", "Precision", "Recall"], Rows.Select(row => row[..6]));
        TextTable.Print(["Operator", "With a verdict", "False alarms an hour", "Delay (s)"], Rows.Select(row => (string[])[row[0], .. row[6..]]));
        (int hits, int misses, int falseAlarms, int rejections) = Overall.Seconds;
        TextTable.Print(
            ["Seconds", "Called inattentive", "Called attentive"],
            [["Inattentive", $"{hits}", $"{misses}"], ["Attentive", $"{falseAlarms}", $"{rejections}"]]);
        Console.WriteLine($"Audible false alarms: {Overall.FalseAlarms}, in {Overall.AttentiveSeconds / 3600.0:0.00} h of attentive signal. "
            + $"The true rate may be anything from {Figures.FalseAlarmsPerHour.Range("0.0")} an hour.");
        Console.WriteLine($"Inattentive stretches that never reached caution: {Overall.MissedLapses} of {Overall.DelaysSeconds.Count}.");
        Console.WriteLine("Delay is the median time from a stretch's start to caution, warm-up included.");
        Console.WriteLine($"Joined to the end of an attentive stretch, {Overall.OnsetDelaysSeconds.Count(delay => delay is not null)} of " +
            $"{Overall.OnsetDelaysSeconds.Count} reached caution, after a median of {Figure(Overall.MedianOnsetDelaySeconds, "0.#")} s.");
    }

    private void Write(Utf8JsonWriter json)
    {
        json.WriteString("detector", Detector);
        json.WriteBoolean("below20Hz", Below20Hz);
        json.WriteBoolean("simulated", Simulated);
        json.WriteObjects("operators", Operators, result =>
        {
            json.WriteString("operator", result.Operator);
            WriteMeasures(json, result.Figures, result.Measures);
            if (result.Model is null)
                json.WriteNull("skill");
            else
                json.WriteSkill(result.Model.Skill);
        });
        json.WriteObject("overall", () => WriteMeasures(json, Figures, Overall));
        json.WriteSweep(Figures.Sweep);
    }

    private static void WriteMeasures(Utf8JsonWriter json, StretchFigures figures, Measures measures)
    {
        json.WriteFigure("balancedAccuracy", figures.BalancedAccuracy.Value);
        json.WriteFigure("accuracy", measures.Seconds.Accuracy);
        json.WriteFigure("precision", measures.Seconds.Precision);
        json.WriteFigure("recall", measures.Seconds.Recall);
        json.WriteConfusion(measures.Seconds);
        json.WriteFigure("coverage", measures.Coverage);
        json.WriteNumber("secondsAfterWarmUp", measures.SecondsAfterWarmUp);
        json.WriteNumber("attentiveSeconds", measures.AttentiveSeconds);
        json.WriteNumber("falseAlarms", measures.FalseAlarms);
        json.WriteFigure("falseAlarmsPerHour", measures.FalseAlarmsPerHour, 2);
        json.WriteFigure("medianDelaySeconds", measures.MedianDelaySeconds, 1);
        json.WriteNumber("lapses", measures.DelaysSeconds.Count);
        json.WriteNumber("missedLapses", measures.MissedLapses);
        json.WriteFigure("caught", figures.Caught.Value);
        json.WriteFigure("medianOnsetDelaySeconds", measures.MedianOnsetDelaySeconds, 1);
        json.WriteObjects("onsets", measures.OnsetDelaysSeconds, delay => json.WriteFigure("delaySeconds", delay));
        json.WriteIntervals(
            figures.IsByPeople, ("balancedAccuracy", figures.BalancedAccuracy), ("accuracy", figures.Accuracy), ("precision", figures.Precision),
            ("recall", figures.Recall), ("coverage", figures.Coverage), ("falseAlarmsPerHour", figures.FalseAlarmsPerHour), ("caught", figures.Caught));
    }
}
