using Edge.Host.Reports.Evaluation;
using Edge.Host.Terminal;
using Edge.Inference.Evaluation;
using Edge.Inference.Models;
using Edge.Inference.Scoring;
using Edge.Storage.Manifests;
using Edge.Storage.Models;
using Edge.Storage.Playback;
using Edge.Storage.Recordings;
using Edge.Storage.Text;

namespace Edge.Host.Commands.Analysis;

/// <summary><c>evaluate --shifts</c>: watches each shift from start to end as a station would, and sets its events beside the calls.</summary>
/// <param name="plan">A shift's own model takes the place of this one's.</param>
/// <param name="reading">How recordings are read.</param>
/// <param name="annotation">An EDF+ annotation that holds this text is an event.</param>
internal sealed class ShiftEvaluation(WatchPlan plan, RecordingOptions reading, string? annotation)
{
    // Event times are often rounded, or logged just as the recording stops.
    private const double EndSlackSeconds = 2;

    private readonly SortedSet<string> _annotationTexts = new(StringComparer.Ordinal);
    private bool _simulated;

    /// <summary>False to pass over the models that a table names.</summary>
    public bool UsesListedModels { get; init; } = true;

    /// <summary>Each input is a table of shifts, or a recording that is one shift.</summary>
    public ShiftReport Run(string[] inputs, Action<double> progress)
    {
        (string Input, ListedShift Shift)[] listed = [.. inputs.Distinct().SelectMany(input => ShiftsIn(input).Select(shift => (input, shift)))];
        WatchPlan[] plans = [.. listed.Select(entry => CheckedPlan(entry.Shift))];
        WatchedShift[] shifts = [.. listed.Select((entry, i) => Watch(entry.Input, entry.Shift, plans[i], progress.Step(i, listed.Length)))];

        string found = _annotationTexts.Count == 0 ? "The recordings have none" : $"The recordings have {Quoting.List(_annotationTexts)}";
        if (annotation is not null && !_annotationTexts.Any(IsEvent))
            throw new InvalidDataException($"no annotation holds {Quoting.Quote(annotation)}. {found}.");
        if (annotation is null && _annotationTexts.Count > 0 && shifts.All(shift => shift.Events.Length == 0))
            Notice.Warning($"no events were given. To use annotations as events, name them with --annotations. {found}.");
        return new(shifts, plan.AnswerUntilSeconds ?? 0, plans.Count(own => own.Model is not null), _simulated);
    }

    private IReadOnlyList<ListedShift> ShiftsIn(string input) =>
        ShiftTable.Recognises(input) ? ShiftTable.Read(input, reading.Warn) : [new(input, null, null, [new(input, [])])];

    private WatchPlan CheckedPlan(ListedShift shift)
    {
        Model? model = shift.ModelPath is null || !UsesListedModels ? null : ModelFile.Read(shift.ModelPath);
        WatchArguments.WarnIfUnskilled(model, shift.ModelPath);
        WatchPlan own = plan with { Model = model ?? plan.Model };
        using var playlist = new Playlist([.. shift.Files.Select(file => new Clip(file.Path))], reading);
        playlist.Check(own.Require);
        _simulated |= playlist.IsSimulated || own.HasSimulatedModel;
        return own;
    }

    private WatchedShift Watch(string input, ListedShift shift, WatchPlan own, Action<double> progress)
    {
        var log = new WatchLog();
        Pipeline pipeline = own.CreatePipeline(log);
        List<double> events = [];
        double start = 0;
        foreach ((int i, ShiftFile file) in shift.Files.Index())
        {
            using var playlist = new Playlist([new Clip(file.Path)], reading);
            playlist.Play(pipeline, progress.Step(i, shift.Files.Count));
            double length = playlist.Seconds;
            foreach ((double seconds, long line) in file.Events)
            {
                if (seconds > length + EndSlackSeconds)
                    throw new InvalidDataException(
                        $"{input}, line {line}: the event is at {seconds} s, and the file holds {length:0.#} s. Count seconds from its start.");
                events.Add(start + seconds);
            }
            _annotationTexts.UnionWith(playlist.Annotations.Select(note => note.Text));
            events.AddRange(
                playlist.Annotations.Where(note => IsEvent(note.Text) && note.Seconds >= 0 && note.Seconds <= length).Select(note => start + note.Seconds));
            start += length;
        }
        if (log.Seconds.TrueForAll(second => second.Verdict.State == AttentionState.Unknown))
            Notice.Warning($"the shift {shift.Name} had no verdict. `score` on its recordings says why.");

        // Shifts that name nobody may all be one person's, so they must not pass for a sample of people.
        return new(shift.Name, shift.Operator ?? "", log, events.Distinct());
    }

    private bool IsEvent(string text) =>
        annotation is not null && Accents.Compose(text).Contains(Accents.Compose(annotation), StringComparison.OrdinalIgnoreCase);
}
