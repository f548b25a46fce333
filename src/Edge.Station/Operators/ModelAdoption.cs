using Edge.Inference.Models;
using Edge.Inference.Training;
using Edge.Storage.Models;
using Edge.Storage.Shifts;

namespace Edge.Station.Operators;

internal static class ModelAdoption
{
    /// <summary>Puts a new model in use if it is skilled and no worse than the old one, and otherwise sets it aside.</summary>
    public static Succession Offer(OperatorBook book, Model candidate, TrainingSet? trainedOn)
    {
        Model? current = CurrentModel(book, candidate.Operator);
        var outcome = Succession.Decide(candidate, current, trainedOn);
        book.Keep(candidate.Operator, OperatorBook.Attention, ModelFile.ToBytes(candidate), outcome.Replaces);
        return outcome;
    }

    // One that cannot be read is no rival.
    private static Model? CurrentModel(OperatorBook book, string operatorId)
    {
        try
        {
            return book.ModelOf(operatorId, OperatorBook.Attention) is { } kept ? ModelFile.FromBytes(kept.File, "the model in use") : null;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }
}
