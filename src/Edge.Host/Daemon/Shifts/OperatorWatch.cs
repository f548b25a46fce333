using Edge.Storage.Models;
using Edge.Storage.Shifts;

namespace Edge.Host.Daemon.Shifts;

/// <summary>The model named on the command line. It holds until something is chosen after it, also when the station restarts itself.</summary>
internal sealed class NamedModel(string? path)
{
    public ModelChoice? Choice { get; set; } = path is null ? null : ModelChoice.Read(path, () => ModelFile.Read(path), named: true);
}

/// <summary>Follows the store's selected operator and their model, which commands change from other processes.</summary>
internal sealed class OperatorWatch(Station station, ShiftRecorder recorder, Log log, NamedModel named)
{
    private (string? Selected, long? Revision, long Times)? _seen;

    public string? Operator => NamedOperator ?? _seen?.Selected;

    public string? NamedOperator => named.Choice?.Model?.Operator;

    /// <summary>What applies before the store has been read, or if it never can be.</summary>
    public void Start() => (station.Duty.Operator, station.Scorers.Model) = (Operator, named.Choice);

    /// <returns>What the pipeline's thread must do about a change, or null.</returns>
    public Action? Poll(OperatorBook book)
    {
        string? selected = book.Selected;
        (string?, long?, long) now =
            (selected, selected is null ? null : book.RevisionOf(selected, OperatorBook.Attention), named.Choice is null ? 0 : book.TimesSelected);
        if (now == _seen)
            return null;

        bool first = _seen is null;
        named.Choice = first ? named.Choice : null;
        _seen = named.Choice is null ? now with { Item3 = 0 } : now;
        if (NamedOperator is not null)
            return null;

        const string Name = "the operator's model";
        ModelChoice? model = named.Choice ?? (selected is not null && book.ModelOf(selected, OperatorBook.Attention) is { } kept
            ? ModelChoice.Read(Name, () => ModelFile.FromBytes(kept.File, Name))
            : null);
        return () => Take(selected, model, first);
    }

    private void Take(string? operatorId, ModelChoice? model, bool first)
    {
        // The log outlives `operator forget`, so it is given no name.
        log.Info(operatorId is null ? "operator: nobody is selected" : model?.Model is null
            ? "operator: selected, without a model" : "operator: selected, with their own model");
        station.Scorers.Model = model;

        // Another person has another baseline and another shift. A store that opens late only tells who has been there
        // all along, so their baseline and alert stay, and just the record starts again under their name.
        if (operatorId != station.Duty.Operator && !first)
        {
            station.Pipeline.EndShift(handOver: true);
        }
        else
        {
            if (operatorId != station.Duty.Operator)
                recorder.OnShiftEnded();
            station.Pipeline.ReplaceScorer();
        }
        station.Duty.Operator = operatorId;
    }
}
