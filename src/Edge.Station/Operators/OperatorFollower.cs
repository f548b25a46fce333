using Edge.Inference.Drowsiness;
using Edge.Inference.Models;
using Edge.Inference.Reaction;
using Edge.Storage.Drowsiness;
using Edge.Storage.Models;
using Edge.Storage.Reaction;
using Edge.Storage.Shifts;

namespace Edge.Station.Operators;

/// <summary>Follows the store's selected operator and their models, which commands change from other processes. It runs on the store's thread.</summary>
internal sealed class OperatorFollower(StationContext context, NamedModel named)
{
    private const string AttentionName = "the operator's model";

    private Selection? _selection;
    private Revisions? _revisions;

    /// <returns>Null when nothing has changed since the last call.</returns>
    public LoadedOperator? Poll(OperatorBook book)
    {
        string? selected = book.Selected;
        var selection = new Selection(selected, RevisionOf(book, selected, OperatorBook.Attention), book.TimesSelected);
        if (_selection is not null && selection != _selection)
            named.Choice = null;
        _selection = selection;

        string? id = named.Choice?.Id ?? selected;
        var revisions = new Revisions(
            id,
            IsNamed: named.Choice is not null,
            selection.Attention,
            context.Settings.Reaction.Predict ? RevisionOf(book, id, OperatorBook.Reaction) : null,
            context.Settings.Drowsiness.Estimate ? RevisionOf(book, id, OperatorBook.Drowsiness) : null);
        if (revisions == _revisions)
            return null;

        LoadedOperator loaded = (named.Choice ?? new(id) { Attention = Load(book, id, OperatorBook.Attention, revisions.Attention, ReadAttention) }) with
        {
            Id = id,
            Reaction = Load(book, id, OperatorBook.Reaction, revisions.Reaction, ReadReaction),
            Drowsiness = Load(book, id, OperatorBook.Drowsiness, revisions.Drowsiness, ReadDrowsiness),
        };
        _revisions = revisions;
        return loaded;
    }

    private static long? RevisionOf(OperatorBook book, string? id, string kind) => id is null ? null : book.RevisionOf(id, kind);

    private static LoadedModel<T> Load<T>(OperatorBook book, string? id, string kind, long? revision, Func<byte[], T> read)
        where T : class
    {
        try
        {
            return revision is not null && book.ModelOf(id!, kind) is { } kept ? new(read(kept.File)) : default;
        }
        catch (InvalidDataException refusal)
        {
            return new(null, kind == OperatorBook.Attention ? refusal.Message : $"{refusal.Message} Attention is still watched.");
        }
    }

    private Model ReadAttention(byte[] file)
    {
        Model model = ModelFile.FromBytes(file, AttentionName);
        RefuseSimulated(model.Simulated, AttentionName, " Calibrate on the real headset.");
        if (!model.Skill.IsSkilled)
            throw new InvalidDataException($"{AttentionName} has no demonstrated skill ({model.Skill.Describe()}), and is set aside.");
        return model;
    }

    private ReactionModel ReadReaction(byte[] file)
    {
        const string Name = "the operator's reaction model";
        ReactionModel model = ReactionModelFile.FromBytes(file, Name);
        RefuseSimulated(model.Simulated, Name);
        return model;
    }

    private IDrowsinessRunner ReadDrowsiness(byte[] file)
    {
        const string Name = "the operator's drowsiness model";
        DrowsinessModel model = DrowsinessModelFile.FromBytes(file, Name);
        RefuseSimulated(model.Simulated, Name);
        return context.Live ? new BackgroundDrowsiness(model) : new InlineDrowsiness(model);
    }

    private void RefuseSimulated(bool simulated, string name, string remedy = "")
    {
        if (simulated && !context.Simulated)
            throw new InvalidDataException($"{name} was trained on simulated data, and is set aside.{remedy}");
    }

    private sealed record Selection(string? Id, long? Attention, long Times);

    private sealed record Revisions(string? Id, bool IsNamed, long? Attention, long? Reaction, long? Drowsiness);
}
