using Edge.Config.Reading;

namespace Edge.Config.Sections;

public sealed class ReactionSettings
{
    internal ReactionSettings(Section keys)
    {
        Predict = keys.Flag("predict", true, "Predict reaction time for an operator who has such a model.");
        Probes = keys.Flag("probes", false, "Light a cue at random moments, to be answered with the button. The answers train the model.");
        ProbeEverySeconds = keys.Whole("probe_every_s", 120, 5, 3600, "The mean wait between probes. Each is from half to one and a half times this.");
    }

    public bool Predict { get; }

    public bool Probes { get; }

    public int ProbeEverySeconds { get; }
}

public sealed class DrowsinessSettings
{
    internal DrowsinessSettings(Section keys)
    {
        Estimate = keys.Flag("estimate", true, "Estimate drowsiness for an operator who has such a model.");
        WarnFromKss = keys.Whole("warn_from_kss", 8, 7, 8, "The Karolinska rating from which a skilled model raises an alert.");
        PromptEverySeconds = 60 * keys.Whole("prompt_every_min", 0, 0, 240, "Ask for a rating on the display this often. 0 never asks.");
        UnansweredIsNine = keys.Flag("unanswered_is_nine", false, "Take an unanswered prompt as fighting sleep. A busy pilot misses prompts too.");
    }

    public bool Estimate { get; }

    public int WarnFromKss { get; }

    public int PromptEverySeconds { get; }

    public bool UnansweredIsNine { get; }
}
