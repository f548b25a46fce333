using Edge.Inference.Models;
using Edge.Inference.Training;
using Edge.Storage.Models;
using Edge.Storage.Shifts;

namespace Edge.Host.Daemon.Shifts;

internal static class ModelAdoption
{
    /// <summary>Puts a new model in use if it is skilled and no worse than the old one, and otherwise sets it aside.</summary>
    public static Succession Offer(OperatorBook book, Model candidate, TrainingSet? trainedOn)
    {
        Model? current = book.ModelOf(candidate.Operator, OperatorBook.Attention) is { } kept
            ? ModelChoice.Read("", () => ModelFile.FromBytes(kept.File, "")).Model
            : null;
        var outcome = Succession.Decide(candidate, current, trainedOn);
        book.Keep(candidate.Operator, OperatorBook.Attention, ModelFile.ToBytes(candidate), outcome.Replaces);
        return outcome;
    }
}
