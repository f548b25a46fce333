using System.Runtime.InteropServices;
using System.Security.Cryptography;
using Edge.Dsp.Epochs;
using Edge.Inference.Drowsiness;
using Edge.Storage.Files;
using Edge.Storage.Models;
using Edge.Storage.Text;

namespace Edge.Storage.Drowsiness;

/// <summary>The two safetensors files that pass between this program and training/dstcln.py: epochs out, weights back.</summary>
public static class NetworkExchange
{
    private const long MaxValues = 250_000_000;

    /// <summary>Writes the usable epochs, less the blocks that are kept back to measure skill.</summary>
    /// <returns>How many were written.</returns>
    public static int ExportEpochs(string path, RatedSet set)
    {
        set.RequireBothSides();
        Exported[] epochs = Training(set);
        int size = set.Channels.Count * Epoch.Length;
        if (epochs.Length == 0 || epochs.Any(e => e.Epoch.Waveform.IsEmpty))
            throw new InvalidDataException("there are no waveforms to export. A network needs recordings, in stretches of 10 s or more.");
        if ((long)epochs.Length * size > MaxValues)
            throw new InvalidDataException($"there are {epochs.Length} epochs, and {MaxValues / size} can be exported. Label fewer recordings.");
        float[] values = new float[epochs.Length * size];
        foreach ((int i, Exported exported) in epochs.Index())
            exported.Epoch.Waveform.CopyTo(values.AsSpan(i * size));

        var bundle = TensorBundle.Of(
            set.Channels,
            [new("levels", [.. epochs.Select(e => (float)e.Level)]), new("continues", [.. epochs.Select(e => e.Continues ? 1f : 0)])],
            ("classes", set.Classes), ("labelling", Fingerprint(epochs)));
        bundle.Tensors["epochs"] = ([epochs.Length, set.Channels.Count, Epoch.Length], values);
        AtomicFile.Write(path, bundle.Write);
        return epochs.Length;
    }

    /// <summary>Makes a model of weights that were trained on the export of the same set, and measures it on the blocks kept back.</summary>
    /// <exception cref="InvalidDataException">The file is cut short, too large, or for another network or set. The message names it.</exception>
    public static DrowsinessModel ImportWeights(string path, string operatorId, RatedSet set) => Envelope.ReadWhole(path, DrowsinessModelFile.MaxBytes, bytes =>
    {
        var file = TensorBundle.Parse(bytes);
        if (!file.Channels.SequenceEqual(set.Channels))
            throw new InvalidDataException(
                $"it is for the channels {Quoting.List(file.Channels)}, not {Quoting.List([.. set.Channels])}. Train on this headset.");
        if (file.Count("classes") != set.Classes)
            throw new InvalidDataException($"it has {file.Count("classes")} classes, not {set.Classes}. Give the --classes that it was exported with.");

        // Weights from another export may have seen the held-out blocks, and their skill would be flattered.
        if (file.Fact("labelling") != Fingerprint(Training(set)))
            throw new InvalidDataException("it was trained on other epochs. Give the manifest and operator that they were exported with.");
        return DrowsinessModel.FromWeights(operatorId, file.Choice<DrowsinessMethod>("width"), HeldOutBlocks.ForNetwork(set).Held, file.Tensors);
    });

    private static Exported[] Training(RatedSet set) => [.. HeldOutBlocks.ForNetwork(set).Kept.Stretches
        .SelectMany(s => s.Epochs.Select((epoch, i) => new Exported(epoch, s.Level, i + 1 < s.Epochs.Count && s.Epochs[i + 1].IsUsable)))
        .Where(exported => exported.Epoch.IsUsable)];

    // Of labels and joins, not samples, whose last bits differ between processors.
    private static string Fingerprint(Exported[] epochs) =>
        Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes<int>([.. epochs.Select(e => 2 * e.Level + (e.Continues ? 1 : 0))])));

    private readonly record struct Exported(Epoch Epoch, int Level, bool Continues);
}
