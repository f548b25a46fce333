using System.CommandLine;
using Edge.Config;
using Edge.Host.Terminal;
using Edge.Inference.Evaluation;
using Edge.Inference.Models;
using Edge.Station;
using Edge.Storage.Drowsiness;
using Edge.Storage.Models;
using Edge.Storage.Reaction;

namespace Edge.Host.Commands.Analysis;

/// <summary>The options with which <c>score</c> and <c>evaluate</c> say how a recording is watched.</summary>
internal sealed class WatchArguments
{
    private readonly Option<string?> _reaction = new("--reaction-model") { HelpName = "FILE", Description = "Also use this model of reaction time." };
    private readonly Option<string?> _drowsiness = new("--drowsiness-model") { HelpName = "FILE", Description = "Also use this model of drowsiness." };
    private readonly Option<double?> _answerUntil = Options.AnswerUntil();

    public Option<string?> Model { get; } =
        new("--model") { HelpName = "FILE", Description = "Use this saved personal model, beside the evidence that needs none." };

    public ConfigArgument Config { get; } = new();

    public Option[] All => [Model, _reaction, _drowsiness, _answerUntil, Config.Option];

    public static void WarnIfUnskilled(Model? model, string? path)
    {
        if (model is { Skill.IsSkilled: false })
            Notice.Warning($"{path} has no demonstrated skill ({model.Skill.Describe()}), so its alerts are withheld.");
    }

    public WatchPlan Read(ParseResult line, Settings settings) => new(StationContext.PolicyOf(settings))
    {
        Model = line.GetValue(Model) is { } model ? ModelFile.Read(model) : null,
        Reaction = line.GetValue(_reaction) is { } reaction ? ReactionModelFile.Read(reaction) : null,
        Drowsiness = line.GetValue(_drowsiness) is { } drowsiness ? DrowsinessModelFile.Read(drowsiness) : null,
        AnswerUntilSeconds = line.GetValue(_answerUntil),
    };
}
