using Edge.Host.Terminal;
using Edge.Inference.Drowsiness;
using Edge.Inference.Reaction;
using Edge.Storage.Drowsiness;
using Edge.Storage.Reaction;
using Edge.Storage.Shifts;

namespace Edge.Host.Commands.Reaction;

/// <summary>Puts a reaction-time or drowsiness model into the store, where a running station finds it.</summary>
internal static class EstimateInstaller
{
    /// <summary>An unproven model is installed too, to be shown as such, but never in place of a proven one.</summary>
    /// <returns>False when it was set aside.</returns>
    public static bool Install(OperatorBook book, string kind, byte[] file)
    {
        (string id, bool skilled) = Describe(kind, file);
        book.Add(id);
        bool replaces = skilled || book.ModelOf(id, kind) is not { } old || !IsProven(kind, old.File);
        book.Keep(id, kind, file, replaces);
        Notice.Info(replaces ? $"Installed as the {kind} model of {id}." : $"Set aside: {id} has a proven {kind} model, and this one is unproven.");
        return replaces;
    }

    private static (string Operator, bool Skilled) Describe(string kind, byte[] file)
    {
        if (kind == OperatorBook.Reaction)
        {
            ReactionModel reaction = ReactionModelFile.FromBytes(file, "the model");
            return (reaction.Operator, reaction.Skill.IsSkilled);
        }
        DrowsinessModel drowsiness = DrowsinessModelFile.FromBytes(file, "the model");
        return (drowsiness.Operator, drowsiness.Skill.IsSkilled);
    }

    private static bool IsProven(string kind, byte[] file)
    {
        try
        {
            return Describe(kind, file).Skilled;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }
}
