using Edge.Dsp.Signals;
using Edge.Inference.Detectors;
using Edge.Inference.Scoring;

namespace Edge.Inference.Models;

/// <summary>One operator's trained detector.</summary>
/// <param name="Operator">Whose EEG it learned.</param>
/// <param name="Detector">Which detector the parameters belong to.</param>
/// <param name="Channels">Every channel of the headset that it was trained on. A source must have them all.</param>
/// <param name="UnusedChannels">Those of them that were bad too often in training, and are ignored.</param>
/// <param name="Below20Hz">Whether it ignores the bands that muscle reaches most.</param>
/// <param name="Simulated">Whether it learned from the simulator rather than a person.</param>
/// <param name="Skill">Its cross-validated skill.</param>
/// <param name="Parameters">What it learned.</param>
public sealed record Model(
    string Operator,
    DetectorKind Detector,
    IReadOnlyList<string> Channels,
    IReadOnlyList<string> UnusedChannels,
    bool Below20Hz,
    bool Simulated,
    Skill Skill,
    IReadOnlyDictionary<string, float[]> Parameters)
{
    /// <exception cref="InvalidDataException">The source lacks channels of the model, or the parameters do not fit together.</exception>
    public IScorer CreateScorer(IReadOnlyList<string> sourceChannels)
    {
        string[] missing = [.. Channels.Where(name => Electrodes.IndexOf(sourceChannels, name) < 0)];
        if (missing.Length > 0)
        {
            throw new InvalidDataException(
                $"it was trained on another headset: it needs {string.Join(", ", missing)}, and the signal has {string.Join(", ", sourceChannels)}. " +
                "Train a model on this headset.");
        }

        // These are optional, and are read here so that damage to them is found with the rest.
        CallThreshold.Of(this);
        SignalLevels.Of(this);
        int[] map = [.. Channels.Except(UnusedChannels).Select(name => Electrodes.IndexOf(sourceChannels, name))];
        return map.Length > 0 ? new ModelScorer(this, map) : throw new InvalidDataException("it uses no channel.");
    }
}
