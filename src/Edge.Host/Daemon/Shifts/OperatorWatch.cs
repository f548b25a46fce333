using Edge.Storage.Models;
using Edge.Storage.Shifts;

namespace Edge.Host.Daemon.Shifts;

/// <summary>Follows the store's selected operator and their model, which commands change from other processes.</summary>
internal sealed class OperatorWatch(Station station, Log log, string? modelPath)
{
    private ModelChoice? _named = modelPath is null ? null : ModelChoice.Read(modelPath, () => ModelFile.Read(modelPath), named: true);
    private (string? Selected, long? Revision)? _seen;

    public string? Operator => _named?.Model?.Operator ?? _seen?.Selected;

    /// <summary>What applies before the store has been read, or if it never can be.</summary>
    public void Start() => (station.Duty.Operator, station.Scorers.Model) = (Operator, _named);

    /// <returns>What the pipeline's thread must do about a change, or null.</returns>
    public Action? Poll(OperatorBook book)
    {
        string? selected = book.Selected;
        (string?, long? Revision) now = (selected, selected is null ? null : book.RevisionOf(selected, OperatorBook.Attention));
        if (now == _seen)
            return null;

        // A model named on the command line holds until something is chosen after it.
        _named = _seen is null ? _named : null;
        _seen = now;
        if (_named is { Model.Operator: var owner })
        {
            book.Add(owner);
            return null;
        }
        const string Name = "the operator's model";
        ModelChoice? model = _named ?? (selected is not null && book.ModelOf(selected, OperatorBook.Attention) is { } kept
            ? ModelChoice.Read(Name, () => ModelFile.FromBytes(kept.File, Name))
            : null);
        return () => Take(selected, model);
    }

    private void Take(string? operatorId, ModelChoice? model)
    {
        // The log outlives `operator forget`, so it is given no name.
        log.Info(operatorId is null ? "operator: nobody is selected" : model?.Model is null ? "operator: selected, without a model" : "operator: selected, with their own model");
        station.Scorers.Model = model;
        if (operatorId == station.Duty.Operator)
        {
            station.Pipeline.ReplaceScorer();
            return;
        }

        // Another person has another baseline, and another shift.
        station.Pipeline.EndShift(handOver: true);
        station.Duty.Operator = operatorId;
    }
}
