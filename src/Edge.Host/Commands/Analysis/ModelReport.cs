using System.Text.Json;
using Edge.Host.Messages;
using Edge.Host.Terminal;
using Edge.Inference.Models;
using Edge.Storage.Models;

namespace Edge.Host.Commands.Analysis;

internal static class ModelReport
{
    public static void Print(Model model, bool asJson)
    {
        if (asJson)
        {
            Json.Print(json => Write(json, model));
            return;
        }
        TextTable.PrintFacts(
            ("Model of", model.Operator + (model.Simulated ? " (trained on SIMULATED data)" : "")),
            ("Detector", model.Detector.Name + (model.Below20Hz ? ", below 20 Hz" : "")),
            ("Channels", string.Join(' ', model.Channels)),
            ("Left out", model.UnusedChannels.Count == 0 ? "none" : $"{string.Join(' ', model.UnusedChannels)} (bad too often in training)"),
            ("Skill", $"{(model.Skill.IsSkilled ? "skilled" : "unskilled")}: {model.Skill.Describe()}"),
            ("Calls", CallThreshold.Of(model)?.Describe() ?? "not estimated; train it again to choose a threshold for calls an hour"));
    }

    private static void Write(Utf8JsonWriter json, Model model)
    {
        json.WriteString("format", "model");
        json.WriteNumber("version", ModelFile.Version);
        json.WriteString("operator", model.Operator);
        json.WriteString("detector", model.Detector.Name);
        json.WriteTexts("channels", model.Channels);
        json.WriteTexts("unusedChannels", model.UnusedChannels);
        json.WriteBoolean("below20Hz", model.Below20Hz);
        json.WriteBoolean("simulated", model.Simulated);
        json.WriteSkill(model.Skill);
        if (CallThreshold.Of(model) is not { } calls)
        {
            json.WriteNull("calls");
            return;
        }
        json.WriteObject("calls", () =>
        {
            json.WriteFigure("enterProbability", 1 / (1 + Math.Exp(-calls.LogOdds)), 6);
            json.WriteFigure("anHour", calls.CallsAnHour);
            json.WriteFigure("caughtShare", calls.CaughtShare);
            json.WriteFigure("attentiveMinutes", calls.AttentiveMinutes);
        });
    }
}
