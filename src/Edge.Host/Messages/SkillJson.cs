using System.Text.Json;
using Edge.Inference.Evaluation;
using Edge.Inference.Models;

namespace Edge.Host.Messages;

/// <summary>How every command writes a model's skill.</summary>
internal static class SkillJson
{
    public static void WriteSkill(this Utf8JsonWriter json, Skill skill) => json.WriteObject("skill", () =>
    {
        json.WriteBoolean("skilled", skill.IsSkilled);
        json.WriteFigure("balancedAccuracy", skill.BalancedAccuracy);
        json.WriteNumber("blocks", skill.Blocks.Total);
        json.WriteFigure("pValue", skill.Chance, 6);
        json.WriteConfusion(skill.Blocks);
    });

    public static void WriteConfusion(this Utf8JsonWriter json, Confusion confusion) => json.WriteObject("confusion", () =>
    {
        json.WriteNumber("truePositives", confusion.TruePositives);
        json.WriteNumber("falseNegatives", confusion.FalseNegatives);
        json.WriteNumber("falsePositives", confusion.FalsePositives);
        json.WriteNumber("trueNegatives", confusion.TrueNegatives);
    });
}
