using Edge.Inference.Models;
using Edge.Inference.NoCalibration;
using Edge.Inference.Scoring;

namespace Edge.Host.Daemon;

/// <summary>A model, or why it could not be read. One that was named on the command line is used even without skill.</summary>
internal sealed record ModelChoice(string Name, Model? Model, string? Refusal = null, bool Named = false)
{
    public static ModelChoice Read(string name, Func<Model> read, bool named = false)
    {
        try
        {
            return new(name, read(), Named: named);
        }
        catch (InvalidDataException refusal)
        {
            return new(name, null, refusal.Message, named);
        }
    }
}

/// <summary>Decides what the daemon scores with. A model that cannot be used is refused by name, and no-calibration takes over.</summary>
internal sealed class ScorerChoice(FaultBoard faults, bool allowNoCalibration, bool simulated)
{
    private IReadOnlyList<string> _baselineChannels = [];

    public ModelChoice? Model { get; set; }

    /// <summary>This shift's no-calibration detector, once it has been needed. It outlasts a change of model.</summary>
    public NoCalibrationScorer? NoCalibration { get; private set; }

    public void ResumeBaseline(IReadOnlyList<string> channels, float[]? baseline) =>
        (_baselineChannels, NoCalibration) = (channels, new NoCalibrationScorer(channels.Count, baseline));

    public void ForgetBaseline() => NoCalibration = null;

    public IScorer? Choose(IReadOnlyList<string> channels)
    {
        (IScorer? scorer, string? fault) = FromModel(channels);
        faults.Report("model", fault);
        if (scorer is not null || !allowNoCalibration)
            return scorer;
        if (NoCalibration is null || !channels.SequenceEqual(_baselineChannels))
            ResumeBaseline(channels, null);
        return NoCalibration;
    }

    private (IScorer? Scorer, string? Fault) FromModel(IReadOnlyList<string> channels)
    {
        if (Model is not { Model: { } model, Name: var name, Named: var named })
            return (null, Model?.Refusal);
        if (model.Simulated && !simulated && !named)
            return (null, $"{name} was trained on simulated data, and is set aside. Calibrate on the real headset.");
        try
        {
            string unskilled = $"{name} has no demonstrated skill ({model.Skill.Describe()})";
            return model.Skill.IsSkilled ? (model.CreateScorer(channels), null)
                : named ? (model.CreateScorer(channels), $"{unskilled}, so its alerts are withheld.")
                : (null, $"{unskilled}, and is set aside.");
        }
        catch (InvalidDataException refusal)
        {
            return (null, $"{name}: this model cannot be used: {refusal.Message}");
        }
    }
}
