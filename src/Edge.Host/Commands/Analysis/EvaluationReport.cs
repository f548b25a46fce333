using System.Text.Json;
using Edge.Host.Messages;
using Edge.Host.Terminal;
using Edge.Inference.Evaluation;
using Edge.Inference.Models;
using Edge.Inference.Training;
using static Edge.Host.Terminal.TextTable;

namespace Edge.Host.Commands.Analysis;

internal sealed record OperatorResult(string Operator, Skill Skill, Measures Measures);

/// <summary>The results of <c>evaluate</c>. Overall balanced accuracy is the mean over operators; the rest is pooled.</summary>
internal sealed record EvaluationReport(TrainingOptions Options, IReadOnlyList<OperatorResult> Operators)
{
    public Measures Overall { get; } = Measures.Sum([.. Operators.Select(result => result.Measures)]);

    public double? MeanBalancedAccuracy { get; } = Operators.Average(result => result.Measures.Seconds.BalancedAccuracy);

    public void Print(bool asJson)
    {
        foreach (OperatorResult result in Operators.Where(result => result.Measures.Seconds.BalancedAccuracy is null))
            Notice.Warning($"operator {result.Operator} has verdicts in only one class or none, and is not in the mean balanced accuracy.");
        if (asJson)
            Json.Print(Write);
        else
            PrintTables();
    }

    private void PrintTables()
    {
        static string[] Row(string name, string skilled, double? balanced, Measures m) =>
        [
            name, skilled, Figure(balanced), Figure(m.Seconds.Accuracy), Figure(m.Seconds.Precision), Figure(m.Seconds.Recall),
            Figure(m.Coverage, "0%"), Figure(m.FalseAlarmsPerHour, "0.0"), Figure(m.MedianDelaySeconds, "0"),
        ];

        Console.WriteLine($"Detector {Options.Detector.Name}{(Options.Below20Hz ? ", below 20 Hz" : "")}. Inattention is the positive class.");
        TextTable.Print(
            ["Operator", "Skill", "Bal.\nacc.", "Acc.", "Prec.", "Recall", "With a\nverdict", "False\nalarms/h", "Delay\n(s)"],
            Operators.Select(r => Row(r.Operator, r.Skill.IsSkilled ? "yes" : "no", r.Measures.Seconds.BalancedAccuracy, r.Measures))
                .Append(Row("Overall", "", MeanBalancedAccuracy, Overall)));
        (int hits, int misses, int falseAlarms, int rejections) = Overall.Seconds;
        TextTable.Print(
            ["Seconds", "Called inattentive", "Called attentive"],
            [["Inattentive", $"{hits}", $"{misses}"], ["Attentive", $"{falseAlarms}", $"{rejections}"]]);
        Console.WriteLine($"Audible false alarms: {Overall.FalseAlarms}, in {Overall.AttentiveSeconds / 3600.0:0.00} h of attentive signal.");
        Console.WriteLine($"Inattentive stretches that never reached caution: {Overall.MissedLapses} of {Overall.DelaysSeconds.Count}.");
        Console.WriteLine("Delay is the median time from a stretch's start to caution, warm-up included.");
        Console.WriteLine($"Joined to the end of an attentive stretch, {Overall.OnsetDelaysSeconds.Count(delay => delay is not null)} of " +
            $"{Overall.OnsetDelaysSeconds.Count} reached caution, after a median of {Figure(Overall.MedianOnsetDelaySeconds, "0.#")} s.");
    }

    private void Write(Utf8JsonWriter json)
    {
        json.WriteString("detector", Options.Detector.Name);
        json.WriteBoolean("below20Hz", Options.Below20Hz);
        json.WriteObjects("operators", Operators, result =>
        {
            json.WriteString("operator", result.Operator);
            WriteMeasures(json, result.Measures.Seconds.BalancedAccuracy, result.Measures);
            json.WriteSkill(result.Skill);
        });
        json.WriteObject("overall", () => WriteMeasures(json, MeanBalancedAccuracy, Overall));
    }

    private static void WriteMeasures(Utf8JsonWriter json, double? balancedAccuracy, Measures measures)
    {
        json.WriteFigure("balancedAccuracy", balancedAccuracy);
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
        json.WriteFigure("medianOnsetDelaySeconds", measures.MedianOnsetDelaySeconds, 1);
        json.WriteObjects("onsets", measures.OnsetDelaysSeconds, delay => json.WriteFigure("delaySeconds", delay));
    }
}
