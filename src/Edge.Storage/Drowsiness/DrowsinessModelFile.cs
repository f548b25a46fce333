using Edge.Inference.Drowsiness;
using Edge.Inference.Evaluation;
using Edge.Storage.Files;
using Edge.Storage.Models;

namespace Edge.Storage.Drowsiness;

/// <summary>A drowsiness model on disk: a checksum line, then its weights and skill as safetensors.</summary>
public static class DrowsinessModelFile
{
    /// <summary>The full network takes about 19 MB.</summary>
    internal const int MaxBytes = 32 << 20;

    private static readonly Envelope Envelope = new("attention-edge-drowsiness", "drowsiness train", MaxBytes);

    public static bool Recognises(string path) => Envelope.Recognises(path);

    public static void Write(string path, DrowsinessModel model) => AtomicFile.Write(path, ToBytes(model));

    public static byte[] ToBytes(DrowsinessModel model)
    {
        Confusion blocks = model.Skill.Blocks;
        return Envelope.Wrap(TensorBundle.Of(
            model.Channels, model.Parameters,
            ("operator", model.Operator), ("method", model.Method), ("classes", model.Classes), ("simulated", model.Simulated),
            ("truePositives", blocks.TruePositives), ("falseNegatives", blocks.FalseNegatives),
            ("falsePositives", blocks.FalsePositives), ("trueNegatives", blocks.TrueNegatives)).ToBytes());
    }

    /// <exception cref="InvalidDataException">The file is missing, too large, damaged or of another kind. The message names it.</exception>
    public static DrowsinessModel Read(string path) => Envelope.Read(path, Parse);

    /// <inheritdoc cref="Read"/>
    public static DrowsinessModel FromBytes(byte[] bytes, string name) => Envelope.Unwrap(bytes, name, Parse);

    private static DrowsinessModel Parse(ReadOnlySpan<byte> body)
    {
        var file = TensorBundle.Parse(body);
        var blocks = new Confusion(file.Count("truePositives"), file.Count("falseNegatives"), file.Count("falsePositives"), file.Count("trueNegatives"));
        var model = new DrowsinessModel(
            file.Fact("operator"), file.Choice<DrowsinessMethod>("method"), file.Count("classes"), file.Channels, file.Flag("simulated"), new(blocks),
                file.Arrays);

        // Building an estimator checks the size of every parameter.
        _ = new DrowsinessEstimator(model);
        return model;
    }
}
