using System.Text.Json;
using Edge.Host.Commands.Analysis;
using Edge.Host.Messages;
using Edge.Host.Terminal;
using Edge.Inference.Drowsiness;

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
                    json.WriteSkill(result.Scores.Skill);
                });
                json.WriteObject("overall", () => Write(json, all, mean));
            });
            return;
        }
        TextTable.PrintFacts(("Method", Method.Word()), ("Held out by", HeldOut));
        TextTable.Print(
            ["Operator", "Balanced accuracy, 1 s", "KSS 7-9 against 1-6, 10 s", "Coverage", "Skilled"],
            [
                .. Results.Select(r => Row(r.Operator, r.Scores, r.Scores.BalancedAccuracy, r.Scores.Skill.IsSkilled ? "yes" : "no")),
                Row("overall", all, mean, ""),
            ]);
        TextTable.Print(
            ["Seconds rated", .. levels.Select(name => $"called {name}")],
            all.Seconds.Select((row, level) => (string[])[$"KSS {levels[level]}", .. row.Select(count => $"{count}")]));
    }

    private static string[] Row(string name, LevelScores scores, double? accuracy, string skilled) =>
        [name, TextTable.Figure(accuracy), TextTable.Figure(scores.Blocks.BalancedAccuracy), TextTable.Figure(scores.Coverage), skilled];

    private static void Write(Utf8JsonWriter json, LevelScores scores, double? accuracy)
    {
        json.WriteFigure("balancedAccuracy", accuracy);
        json.WriteFigure("coverage", scores.Coverage);
        json.WritePropertyName("confusion");
        json.WriteRawValue($"[{string.Join(", ", scores.Seconds.Select(row => $"[{string.Join(", ", row)}]"))}]");
    }

    private static string[] Levels(int classes) => [.. Enumerable.Range(0, classes).Select(level => Kss.Name(level, classes))];
}
