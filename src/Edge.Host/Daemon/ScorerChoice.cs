using Edge.Inference.Models;
using Edge.Inference.Scoring;
using Edge.Storage.Models;

namespace Edge.Host.Daemon;

/// <summary>Decides what the daemon scores with. A model that cannot be used is refused by name, and the daemon carries on.</summary>
internal sealed class ScorerChoice(FaultBoard faults)
{
    private const string Part = "model";

    private Model? _model;
    private string _name = "";

    public string? Operator => _model?.Operator;

    public void Load(string path)
    {
        try
        {
            Use(ModelFile.Read(path), path);
        }
        catch (InvalidDataException refusal)
        {
            faults.Report(Part, refusal.Message);
        }
    }

    public void Use(Model model, string name) => (_model, _name) = (model, name);

    public IScorer? Choose(IReadOnlyList<string> channels)
    {
        try
        {
            if (_model?.CreateScorer(channels) is not { } scorer)
                return null;
            faults.Report(Part, _model.Skill.IsSkilled ? null : $"{_name} has no demonstrated skill ({_model.Skill.Describe()}), so its alerts are withheld.");
            return scorer;
        }
        catch (InvalidDataException refusal)
        {
            faults.Report(Part, $"{_name}: this model cannot be used: {refusal.Message}");
            return null;
        }
    }
}
