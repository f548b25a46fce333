using System.Runtime.InteropServices;
using Edge.Dsp.Epochs;
using Edge.Dsp.Frames;
using Edge.Inference.Drowsiness;
using Edge.Inference.Reaction;

namespace Edge.Storage.Shifts;

/// <summary>One reaction probe. The features are those of the half second before its cue, and are empty if the signal was bad.</summary>
public sealed record StoredProbe(long Second, ProbeOutcome Outcome, double? Milliseconds, float[] Features);

/// <summary>What operators answered during shifts: reaction probes and sleepiness ratings, and the training data that they make.</summary>
public sealed class ResponseBook
{
    private readonly Database _database;
    private readonly ShiftReader _shifts;

    internal ResponseBook(Database database, ShiftReader shifts) => (_database, _shifts) = (database, shifts);

    public void Add(long shift, StoredProbe probe) => _database.Run(
        "INSERT INTO probes VALUES (?1, ?2, ?3, ?4, ?5)",
        shift, probe.Second, probe.Outcome.ToString(), probe.Milliseconds, MemoryMarshal.AsBytes(probe.Features.AsSpan()).ToArray());

    public void Add(long shift, KssPrompt prompt) => _database.Run("INSERT INTO ratings VALUES (?1, ?2, ?3)", shift, prompt.Seconds, prompt.Rating);

    public IReadOnlyList<StoredProbe> Probes(long shift) => [.. _database.Rows(
        "SELECT second, outcome, milliseconds, features FROM probes WHERE shift = ?1 ORDER BY rowid",
        row => new StoredProbe(
            row.GetInt64(0), Enum.Parse<ProbeOutcome>(row.GetString(1)), row.Real(2), MemoryMarshal.Cast<byte, float>(row.Blob(3)).ToArray()),
        shift)];

    public IReadOnlyList<KssPrompt> Prompts(long shift) => [.. _database.Rows(
        "SELECT second, rating FROM ratings WHERE shift = ?1 ORDER BY rowid", row => new KssPrompt(row.GetDouble(0), (int?)row.Real(1)), shift)];

    /// <summary>The operator's shifts that hold probes, or ratings, and are like the newest of them. Oldest first.</summary>
    public IReadOnlyList<Shift> ShiftsOf(string operatorId, bool withProbes)
    {
        Shift[] all = [.. _shifts.All().Where(shift =>
            shift.Operator == operatorId && shift.Channels.Count > 0 && (withProbes ? Probes(shift.Id).Count : Prompts(shift.Id).Count) > 0)];
        return [.. all.Where(shift => shift.IsLike(all[^1]))];
    }

    /// <summary>Anticipations, misses and cues with bad signal before them are left out.</summary>
    public IReadOnlyList<ReactionTrial> Trials(IEnumerable<Shift> shifts) => [.. shifts.SelectMany(shift => Probes(shift.Id)
        .Where(probe => probe.Outcome == ProbeOutcome.Answered && probe.Features.Length == shift.Channels.Count * CueFeatures.PerChannel)
        .Select(probe => new ReactionTrial($"shift {shift.Id}", probe.Features, probe.Milliseconds!.Value)))];

    /// <summary>Takes at least one shift. The stretches hold frames only, which is enough for the band-power baseline.</summary>
    public RatedSet Rated(IReadOnlyList<Shift> shifts, int classes, bool unansweredIsNine) => new(
        shifts[0].Channels,
        classes,
        [.. shifts.SelectMany(shift => Kss.Label(Prompts(shift.Id), unansweredIsNine).Select(span => RatedStretch.FromFrames(
            Kss.LevelOf(span.Rating, classes),
            _shifts.Seconds(shift.Id, (long)span.StartSeconds + 1, (long)span.EndSeconds)
                .Select(second => second.TrainingFrames(shift.Channels.Count)).Where(frames => frames.Length == Frame.RateHz).Select(frames => frames[^1]),
            framesPerSecond: 1)))],
        shifts[0].Source == ShiftSource.Simulated);
}
