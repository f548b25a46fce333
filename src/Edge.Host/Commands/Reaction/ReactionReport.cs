using System.Text.Json;
using Edge.Dsp.Epochs;
using Edge.Host.Messages;
using Edge.Host.Terminal;
using Edge.Inference.Reaction;

namespace Edge.Host.Commands.Reaction;

/// <summary>One operator's trials and results. There is no evaluation when the trials are too few.</summary>
internal sealed record ReactionResult(string Operator, IReadOnlyList<string> Channels, int Trained, int Tested, int BadSignal, ReactionEvaluation? Evaluation)
{
    public IEnumerable<(string Name, ErrorSummary Errors)> Methods => Evaluation is { } e
        ? [.. e.Methods.Select(method => (method.Key.Word(), method.Value)), ("shuffled", e.Shuffled), ("median", e.Median)]
        : [];

    public IEnumerable<string> TopFeatures => Evaluation?.Features.Take(5).Select(count => CueFeatures.Name(Channels, count.Feature)) ?? [];
}

internal static class ReactionReport
{
    public static void Print(ReactionModel model, bool asJson)
    {
        float usualMs = new ReactionPredictor(model).UsualMs;
        if (!asJson)
        {
            TextTable.PrintFacts(
                ("Reaction time of", model.Simulated ? $"{model.Operator} (trained on SIMULATED data)" : model.Operator),
                ("Method", model.Method.Word()),
                ("Usual time", $"{usualMs:0} ms"),
                ("Channels", string.Join(' ', model.Channels)),
                ("Skill", $"{(model.Skill.IsSkilled ? "skilled" : "unproven")}: {model.Skill.Describe()}"));
            return;
        }
        Json.Print(json =>
        {
            json.WriteString("format", "reaction-model");
            json.WriteString("operator", model.Operator);
            json.WriteString("method", model.Method.Word());
            json.WriteFigure("usualMs", usualMs, 1);
            json.WriteTexts("channels", model.Channels);
            json.WriteBoolean("simulated", model.Simulated);
            json.WriteObject("skill", () => Write(json, model.Skill));
        });
    }

    public static void Print(ReactionResult[] results, bool asJson)
    {
        (string Name, ErrorSummary Errors)[] means = [.. results.SelectMany(result => result.Methods).GroupBy(m => m.Name, m => m.Errors)
            .Select(all => (all.Key, new ErrorSummary(all.Average(e => e.MeanMs), all.Average(e => e.SpreadMs), all.Average(e => e.MaxMs))))];
        KeyValuePair<string,
            int>[] features = [.. results.SelectMany(result => result.TopFeatures).CountBy(name => name).OrderByDescending(count => count.Value).Take(5)];
        if (asJson)
        {
            Json.Print(json =>
            {
                json.WriteObjects("operators", results, result => Write(json, result));
                json.WriteObject("overall", () => Write(json, means, features.Select(count => count.Key)));
            });
            return;
        }
        TextTable.Print(
            ["Operator", "Train", "Test", "Bad signal", "Chosen", "Error (ms)", "Median's (ms)", "p", "Skilled"],
            results.Select(r => (string[])
            [
                r.Operator, $"{r.Trained}", $"{r.Tested}", $"{r.BadSignal}", r.Evaluation?.Chosen.Word() ?? "-",
                Ms(r.Evaluation?.Skill.MaeMs), Ms(r.Evaluation?.Skill.MedianBaselineMaeMs), Chance(r.Evaluation?.Skill.Chance),
                Shortfall(r.Evaluation?.Skill) is { } reason ? $"no: {reason}" : "yes",
            ]));
        TextTable.Print(
            ["Mean over operators", "Error (ms)", "Spread (ms)", "Maximum (ms)"],
            means.Select(m => new[] { m.Name, Ms(m.Errors.MeanMs), Ms(m.Errors.SpreadMs), Ms(m.Errors.MaxMs) }));
        TextTable.Print(["Most chosen feature", "Operators"], features.Select(count => new[] { count.Key, $"{count.Value}" }));
    }

    /// <summary>Why a model is not skilled; null when it is. A gain can be certain and still too small to be of use.</summary>
    internal static string? Shortfall(ReactionSkill? skill)
    {
        if (skill is null)
            return "too few cues";
        if (skill.IsSkilled)
            return null;
        double gain = 1 - skill.MaeMs / skill.MedianBaselineMaeMs;
        if (!(gain > 0))
            return "no better than the median";
        return gain < 1 - ReactionSkill.MaxErrorShare
            ? $"{gain:0.0%} better than the median, and {1 - ReactionSkill.MaxErrorShare:0%} is needed"
            : $"may be luck, as p is over {ReactionSkill.MaxChance}";
    }

    private static string Chance(double? p) => p < 0.001 ? "<0.001" : TextTable.Figure(p, "0.000");

    private static string Ms(double? value) => TextTable.Figure(value, "0");

    private static void Write(Utf8JsonWriter json, ReactionResult result)
    {
        json.WriteString("operator", result.Operator);
        Write(json, result.Evaluation?.Skill);
        json.WriteString("method", result.Evaluation?.Chosen.Word());
        json.WriteNumber("trainTrials", result.Trained);
        json.WriteNumber("testTrials", result.Tested);
        json.WriteNumber("badSignalTrials", result.BadSignal);
        Write(json, result.Methods, result.TopFeatures);
    }

    private static void Write(Utf8JsonWriter json, ReactionSkill? skill)
    {
        json.WriteFigure("maeMs", skill?.MaeMs, 1);
        json.WriteFigure("medianBaselineMaeMs", skill?.MedianBaselineMaeMs, 1);
        json.WriteBoolean("skilled", skill?.IsSkilled ?? false);
        json.WriteString("unskilledBecause", Shortfall(skill));
        json.WriteFigure("pValue", skill?.Chance, 6);
    }

    private static void Write(Utf8JsonWriter json, IEnumerable<(string Name, ErrorSummary Errors)> methods, IEnumerable<string> features)
    {
        json.WriteObjects("methods", methods, method =>
        {
            json.WriteString("method", method.Name);
            json.WriteFigure("maeMs", method.Errors.MeanMs, 1);
            json.WriteFigure("spreadMs", method.Errors.SpreadMs, 1);
            json.WriteFigure("maxMs", method.Errors.MaxMs, 1);
        });
        json.WriteTexts("features", features);
    }
}
