using Edge.Inference.Models;

namespace Edge.Inference.Training;

/// <summary>Whether a new model takes over, with the reason in words for the operator.</summary>
public sealed record Succession(bool Replaces, string Reason)
{
    /// <summary><paramref name="set"/> is what the candidate was trained on, when that is at hand.</summary>
    public static Succession Decide(Model candidate, Model? current, TrainingSet? set)
    {
        string skill = candidate.Skill.Describe();
        if (!candidate.Skill.IsSkilled)
        {
            string fallback = current is null ? "The no-calibration detector keeps watch" : "The old model stays";
            return new(false,
                $"The new model is set aside, because it cannot tell your two states apart reliably: {skill}. {fallback}. Refit the headset and try again.");
        }
        if (candidate.Simulated && current is { Simulated: false })
            return new(false, "The new model is set aside, because it learned from simulated data and the old one from a person.");

        double rival = current is null || current.Simulated != candidate.Simulated ? 0 : Standing(current, set);
        return candidate.Skill.BalancedAccuracy >= rival
            ? new(true, $"The new model is in use: {skill}.{HowOftenItCalls(candidate)}")
            : new(false, $"The new model is set aside, because it is worse than the old one: {skill}, against {rival:0.00}. The old model stays.");
    }

    private static string HowOftenItCalls(Model model) => CallThreshold.Of(model) is { } calls ? $" In use, {calls.Describe()}." : "";

    // The old model's own figure is from another day, and it may have been trained on these very frames. The lower
    // of the two is the fair one.
    private static double Standing(Model current, TrainingSet? set)
    {
        if (set is null || current.Detector.NeedsSpectrum)
            return current.Skill.BalancedAccuracy;
        try
        {
            return Math.Min(current.Skill.BalancedAccuracy, BlockTrial.Run(current, set).BalancedAccuracy ?? 0);
        }
        catch (InvalidDataException)
        {
            // It cannot run on this headset at all.
            return 0;
        }
    }
}
