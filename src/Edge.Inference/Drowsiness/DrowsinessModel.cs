using Edge.Inference.Drowsiness.Network;
using Edge.Inference.Models;

namespace Edge.Inference.Drowsiness;

public enum DrowsinessMethod { Baseline, Narrow, Full, Svm }

/// <summary>One operator's drowsiness model, with 2 or 5 classes. Its skill is at telling KSS 7-9 from 1-6 on held-out blocks.</summary>
public sealed record DrowsinessModel(
    string Operator,
    DrowsinessMethod Method,
    int Classes,
    IReadOnlyList<string> Channels,
    bool Simulated,
    Skill Skill,
    IReadOnlyDictionary<string, float[]> Parameters)
{
    /// <summary>Fits the band-power baseline to everything, with its cross-validated skill.</summary>
    /// <exception cref="InvalidDataException">There is too little to train on.</exception>
    public static DrowsinessModel TrainBaseline(string operatorId, RatedSet set)
    {
        DrowsinessModel Fit(RatedSet part) => Unproven(operatorId, DrowsinessMethod.Baseline, part, BandPowerBaseline.Fit(part).Arrays);

        set.RequireBothSides();
        if (set.Stretches.All(stretch => HeldOutBlocks.Blocks(stretch).Length == 0))
            throw new InvalidDataException("no stretch has 5 s of usable EEG, so skill cannot be measured. Label longer stretches.");
        return Fit(set) with { Skill = HeldOutBlocks.CrossValidate(set, Fit).Skill };
    }

    /// <summary>Takes trained weights, and measures their skill on signal that they have not seen.</summary>
    /// <exception cref="InvalidDataException">The tensors are not those of this network.</exception>
    public static DrowsinessModel FromWeights(
        string operatorId, DrowsinessMethod method, RatedSet heldOut, IReadOnlyDictionary<string, (int[] Shape, float[] Values)> tensors)
    {
        var expected = new NetworkShape(heldOut.Channels.Count, heldOut.Classes, method == DrowsinessMethod.Narrow).Tensors().ToList();
        foreach ((string name, int[] shape) in expected)
        {
            if (!tensors.TryGetValue(name, out var tensor))
                throw new InvalidDataException($"the tensor '{name}' is missing. Train it again.");
            if (!tensor.Shape.SequenceEqual(shape))
                throw new InvalidDataException($"the tensor '{name}' is {string.Join('x', tensor.Shape)}, not {string.Join('x', shape)}. Train it again.");
        }
        if (tensors.Count > expected.Count)
            throw new InvalidDataException($"it has {tensors.Count} tensors, and this network has {expected.Count}. Train it again.");
        DrowsinessModel model = Unproven(operatorId, method, heldOut, tensors.ToDictionary(pair => pair.Key, pair => pair.Value.Values));
        return model with { Skill = LevelScores.Of(model, heldOut).Skill };
    }

    private static DrowsinessModel Unproven(string operatorId, DrowsinessMethod method, RatedSet set, IReadOnlyDictionary<string, float[]> parameters) =>
        new(operatorId, method, set.Classes, set.Channels, set.Simulated, new Skill(default), parameters);
}
