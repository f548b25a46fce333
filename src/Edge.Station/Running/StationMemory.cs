using Edge.Inference.Scoring;
using Edge.Station.Operators;
using Edge.Station.Recording;
using Edge.Storage.Shifts;

namespace Edge.Station.Running;

/// <summary>What one run of the station hands to the next in the same process, so that applying a config depends on no disk.</summary>
internal sealed class StationMemory(string? namedModelPath = null)
{
    public NamedModel NamedModel { get; } = new(namedModelPath);

    /// <summary>Null until a run has stopped.</summary>
    public StoppedStation? Stopped { get; set; }
}

/// <param name="Source">What was learned from the simulator is of no use on a person, so it must match.</param>
/// <param name="DataFolder">The store that <paramref name="Shift"/> is in.</param>
/// <param name="Pipeline">The watch and its evidence.</param>
/// <param name="Shift">The open record, if any.</param>
/// <param name="Operator">Who was selected, with their models.</param>
/// <param name="HasReadStore">Whether the store had been looked at for an earlier shift.</param>
internal sealed record StoppedStation(
    ShiftSource Source, string DataFolder, PipelineState Pipeline, OpenShift? Shift, LoadedOperator Operator, bool HasReadStore)
{
    /// <summary>Alerts and the like that the store would not take.</summary>
    public IReadOnlyList<ShiftNote> Unwritten { get; init; } = [];
}
