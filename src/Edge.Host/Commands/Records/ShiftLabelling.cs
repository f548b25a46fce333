using Edge.Config.Sections;
using Edge.Inference.Labels;
using Edge.Storage.Shifts;

namespace Edge.Host.Commands.Records;

/// <summary>Applies the labelling rules to stored shifts, and keeps the result.</summary>
internal static class ShiftLabelling
{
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

    /// <summary>Labels from whatever the shift holds and has not been labelled from. An open shift has grown, and is done again.</summary>
    public static void Complete(ShiftStore store, Shift shift, FlightSettings settings)
    {
        HashSet<LabelSource> done = [.. store.Labels.Of(shift.Id).Select(label => label.Source)];
        if (!done.Contains(LabelSource.Flight) || !shift.Ended)
            FromFlight(store, shift, settings);
        if (!done.Contains(LabelSource.Task) && store.Labels.Markers(shift.Id) is [_, ..] markers)
            FromTasks(store, shift, markers);
    }

    private static Labelling Kept(ShiftStore store, Shift shift, LabelSource source, Labelling labelling)
    {
        store.Labels.Replace(shift.Id, source, labelling);
        return labelling;
    }
}
