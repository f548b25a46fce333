using Edge.Config.Sections;
using Edge.Inference.Labels;
using Edge.Storage.Shifts;

namespace Edge.Host.Labels;

/// <summary>Applies the labelling rules to stored shifts, and keeps the result.</summary>
internal static class ShiftLabelling
{
    /// <summary>A verdict looks back this far, so this is the signal that a call was made on.</summary>
    private const int ReviewedSeconds = 10;

    public static Labelling FromFlight(IEnumerable<(double Seconds, FlightValues Values)> flight, FlightSettings settings) => new FlightLabeller
    {
        AutopilotWhenUnknown = settings.AutopilotWhenUnknown,
        AltitudeFloorMetres = settings.AltitudeFloorMetres,
        SpeedFloorMetresPerSecond = settings.SpeedFloorMetresPerSecond,
    }.Label(flight.Select(at => new FlightPoint(
        at.Seconds, at.Values.AltitudeMetres, at.Values.SpeedMetresPerSecond, at.Values.HeadingDegrees, at.Values.OnGround, at.Values.Autopilot)));

    public static Labelling FromFlight(ShiftStore store, Shift shift, FlightSettings settings) =>
        Kept(store, shift, LabelSource.Flight, FromFlight(store.Shifts.Seconds(shift.Id).Select(second => ((double)second.Second, second.Flight)), settings));

    public static Labelling FromTasks(ShiftStore store, Shift shift, IReadOnlyList<TaskMarker> markers) =>
        Kept(store, shift, LabelSource.Task, TaskLabeller.Label(markers, shift.Seconds));

    /// <summary>The signal before a call is inattentive if the call was judged right, and attentive if it was judged false.</summary>
    public static Labelling FromReviews(ShiftStore store, Shift shift)
    {
        List<LabelSpan> spans = [];
        double end = 0;
        foreach (Review review in store.Reviews.Of(shift.Id).Where(review => review.Verdict != ReviewVerdict.Unsure))
        {
            double start = Math.Max(end, review.Second - ReviewedSeconds);
            spans.Add(new(end, start, SpanKind.NoData));
            spans.Add(new(start, review.Second, review.Verdict == ReviewVerdict.Right ? SpanKind.Inattentive : SpanKind.Attentive));
            end = review.Second;
        }
        spans.Add(new(end, shift.Seconds, SpanKind.NoData));
        return Kept(store, shift, LabelSource.Review, new Labelling(spans));
    }

    /// <summary>Labels from whatever the shift holds and has not been labelled from. An open shift has grown, and is done again.</summary>
    public static void Complete(ShiftStore store, Shift shift, FlightSettings settings)
    {
        HashSet<LabelSource> done = [.. store.Labels.Of(shift.Id).Select(label => label.Source)];
        if (!done.Contains(LabelSource.Flight) || !shift.Ended)
            FromFlight(store, shift, settings);
        if (!done.Contains(LabelSource.Task) && store.Labels.Markers(shift.Id) is [_, ..] markers)
            FromTasks(store, shift, markers);

        // Reviews label a shift only when asked to, and from then on a changed review changes its label.
        if (done.Contains(LabelSource.Review))
            FromReviews(store, shift);
    }

    private static Labelling Kept(ShiftStore store, Shift shift, LabelSource source, Labelling labelling)
    {
        store.Labels.Replace(shift.Id, source, labelling);
        return labelling;
    }
}
