using Edge.Inference.Drowsiness;
using Edge.Inference.Models;
using Edge.Inference.Reaction;
using Edge.Storage.Models;

namespace Edge.Station.Operators;

/// <summary>A model that may be used, and anything that the crew should know of it. The default is no model, and no fault.</summary>
internal readonly record struct LoadedModel<T>(T? Model, string? Fault = null)
    where T : class;

/// <summary>Whoever is selected, with their models, as the store's thread last read them.</summary>
internal sealed record LoadedOperator(string? Id)
{
    public LoadedModel<Model> Attention { get; init; }

    public LoadedModel<ReactionModel> Reaction { get; init; }

    public LoadedModel<IDrowsinessRunner> Drowsiness { get; init; }

    /// <summary>What to call the attention model in a fault.</summary>
    public string AttentionName { get; init; } = "the operator's model";
}

/// <summary>The model named on the command line. It holds until something is chosen after it, also when the station restarts itself.</summary>
internal sealed class NamedModel(string? path)
{
    /// <summary>Null once its turn is over. A named model is used even without skill, and even if it learned from the simulator.</summary>
    public LoadedOperator? Choice { get; set; } = path is null ? null : Read(path);

    private static LoadedOperator Read(string path)
    {
        try
        {
            Model model = ModelFile.Read(path);
            string? fault = model.Skill.IsSkilled ? null : $"{path} has no demonstrated skill ({model.Skill.Describe()}), so its alerts are withheld.";
            return new(model.Operator) { Attention = new(model, fault), AttentionName = path };
        }
        catch (InvalidDataException refusal)
        {
            return new(Id: null) { Attention = new(null, refusal.Message) };
        }
    }
}
