using System.Text.Json;
using Edge.Host.Messages;
using Edge.Host.Reports.Evaluation;
using Edge.Host.Terminal;
using Edge.Inference.Drowsiness;
using Edge.Inference.Evaluation;

namespace Edge.Host.Commands.Drowsiness;

/// <summary>Held-out scores for each operator and overall.</summary>
internal sealed record DrowsinessReport(DrowsinessMethod Method, string HeldOut, (string Operator, LevelScores Scores)[] Results)
{
    public static void Print(DrowsinessModel model, bool asJson)
    {
        if (asJson)
        {
            Json.Print(json =>
            {
                json.WriteString("format", "drowsiness-model");
                json.WriteString("operator", model.Operator);
                json.WriteString("method", model.Method.Word());
                json.WriteTexts("levels", Levels(model.Classes));
                json.WriteTexts("channels", model.Channels);
                json.WriteBoolean("simulated", model.Simulated);
                json.WriteSkill(model.Skill);
            });
            return;
        }
        TextTable.PrintFacts(
            ("Drowsiness of", model.Operator + (model.Simulated ? " (trained on SIMULATED data)" : "")),
            ("Method", model.Method.Word()),
            ("KSS levels", string.Join(", ", Levels(model.Classes))),
            ("Channels", string.Join(' ', model.Channels)),
            ("Skill", $"{(model.Skill.IsSkilled ? "skilled" : "unproven")}: {model.Skill.Describe()}"));
    }

    public void Print(bool asJson)
    {
        var all = LevelScores.Sum(Results.Select(result => result.Scores));
        double? mean = Results.Average(result => result.Scores.BalancedAccuracy);
        LevelScores[] everyone = [.. Results.Select(result => result.Scores)];
        string[] levels = Levels(all.Seconds.Length);
        if (asJson)
        {
            Json.Print(json =>
            {
                json.WriteString("method", Method.Word());
                json.WriteString("heldOut", HeldOut);
                json.WriteTexts("levels", levels);
                json.WriteObjects("operators", Results, result =>
                {
                    json.WriteString("operator", result.Operator);
                    Write(json, result.Scores, result.Scores.BalancedAccuracy);
                    WriteIntervals(json, [result.Scores]);
                    json.WriteSkill(result.Scores.Skill);
                });
                json.WriteObject("overall", () =>
                {
                    Write(json, all, mean);
                    WriteIntervals(json, everyone);
                });
            });
            return;
        }
        TextTable.PrintFacts(("Method", Method.Word()), ("Held out by", HeldOut));
        Console.WriteLine(EstimateText.Method(Results.Length >= Interval.LeastUnits, "blocks of 10 s"));
        TextTable.Print(
            ["Operator", "Balanced accuracy, 1 s", "KSS 7-9 against 1-6, 10 s", "Coverage", "Skilled"],
            [
                .. Results.Select(r => Row(r.Operator, [r.Scores], r.Scores.Skill.IsSkilled ? "yes" : "no")),
                Row("overall", everyone, ""),
            ]);
        TextTable.Print(
            ["Seconds rated", .. levels.Select(name => $"called {name}")],
            all.Seconds.Select((row, level) => (string[])[$"KSS {levels[level]}", .. row.Select(count => $"{count}")]));
    }

    private static string[] Row(string name, LevelScores[] people, string skilled) =>
        [name, OfEpochs(people).Text(), OfBlocks(people).Text(), Coverage(people).Text(), skilled];

    private static Estimate OfEpochs(LevelScores[] people) => people.Average(scores => scores.BalancedAccuracy) is { } mean
        ? new(mean, Interval.OfShare(mean, Math.Max(1, people.Sum(scores => scores.Blocks.Total)))
            .Covering(Interval.ByResampling(people, picked => picked.Average(scores => scores.BalancedAccuracy))))
        : default;

    private static Estimate OfBlocks(LevelScores[] people) => Estimate.BalancedAccuracy(people.Select(scores => new[] { scores.Blocks }), perTrial: 1);

    private static Estimate Coverage(LevelScores[] people) =>
        Estimate.Share(people.Select(scores => ((double)scores.Seconds.Sum(row => row.Sum()), (double)scores.AllSeconds)), Estimate.SecondsPerTrial);

    private static void WriteIntervals(Utf8JsonWriter json, LevelScores[] people)
    {
        json.WriteFigure("blockBalancedAccuracy", OfBlocks(people).Value);
        json.WriteIntervals(
            people.Length >= Interval.LeastUnits,
            ("balancedAccuracy", OfEpochs(people)), ("blockBalancedAccuracy", OfBlocks(people)), ("coverage", Coverage(people)));
    }

    private static void Write(Utf8JsonWriter json, LevelScores scores, double? accuracy)
    {
        json.WriteFigure("balancedAccuracy", accuracy);
        json.WriteFigure("coverage", scores.Coverage);
        json.WritePropertyName("confusion");
        json.WriteRawValue($"[{string.Join(", ", scores.Seconds.Select(row => $"[{string.Join(", ", row)}]"))}]");
    }

    private static string[] Levels(int classes) => [.. Enumerable.Range(0, classes).Select(level => Kss.Name(level, classes))];
}
