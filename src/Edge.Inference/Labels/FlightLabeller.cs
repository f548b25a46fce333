namespace Edge.Inference.Labels;

/// <summary>
/// Park's (2021) rule: the operator was inattentive where the variances of altitude and of speed are both above their
/// medians. Floors keep it from finding culprits in a good flight, and time that says nothing about the operator is left out.
/// </summary>
public sealed record FlightLabeller
{
    // When lapses fill half a flight, the median is itself a lapse. So "attentive" must also be near the flight's best.
    private const double BestShare = 0.1, TimesBest = 3;

    /// <summary>The variances for each second are taken over a window of this length, centred on it.</summary>
    public int WindowSeconds { get; init; } = 20;

    /// <summary>Left out at the start, and after each take-off.</summary>
    public int SettleSeconds { get; init; } = 30;

    /// <summary>A standard deviation of altitude up to this is good flying, whatever the median.</summary>
    public double AltitudeFloorMetres { get; init; } = 1.5;

    /// <summary>A standard deviation of speed up to this is good flying, whatever the median.</summary>
    public double SpeedFloorMetresPerSecond { get; init; } = 0.5;

    /// <summary>Who flies when the link carries no mode.</summary>
    public bool AutopilotWhenUnknown { get; init; }

    private int Reach => WindowSeconds / 2;

    /// <summary>Covers every whole second from the first point to the last.</summary>
    /// <exception cref="InvalidDataException">A setting is out of range, or the points span more than 31 days.</exception>
    public Labelling Label(IEnumerable<FlightPoint> flight)
    {
        if (WindowSeconds is < 4 or > 600 || SettleSeconds < 0 || !(AltitudeFloorMetres >= 0 && SpeedFloorMetresPerSecond >= 0))
            throw new InvalidDataException("Flight labels need a window of 4 to 600 s, and a settling time and floors of 0 or more.");
        FlightPoint[] points = [.. flight.Where(point => double.IsFinite(point.Seconds)).OrderBy(point => point.Seconds)];
        if (points.Length == 0)
            return new([]);

        var track = new FlightTrack(points, AutopilotWhenUnknown);
        SpanKind?[] kinds = [.. track.Excluded];
        ExcludeSettling(kinds);
        ExcludeManoeuvres(track, kinds);
        ExcludeMargins(kinds);
        Judge(track, kinds);
        TrimLapses(kinds);
        return new(
            Series.Runs(kinds).Select(run => new LabelSpan(track.StartSeconds + run.Start, track.StartSeconds + run.End, run.Value!.Value)));
    }

    private static void Exclude(SpanKind?[] kinds, int start, int end, SpanKind reason)
    {
        for (int i = Math.Max(0, start); i < Math.Min(kinds.Length, end); i++)
            kinds[i] ??= reason;
    }

    private static void ExcludeManoeuvres(FlightTrack track, SpanKind?[] kinds)
    {
        foreach (var (start, end, _) in Series.Runs(track.Excluded).Where(run => run.Value is null))
        {
            foreach (var (from, to) in Manoeuvres.LevelChanges.In(track.Altitude[start..end]))
                Exclude(kinds, start + from, start + to, SpanKind.LevelChange);
            foreach (var (from, to) in Manoeuvres.Turns.In(track.Heading[start..end]))
                Exclude(kinds, start + from, start + to, SpanKind.Turn);
        }
    }

    private void ExcludeSettling(SpanKind?[] kinds)
    {
        for (int i = 0, airborne = 0; i < kinds.Length; i++)
        {
            if (kinds[i] == SpanKind.OnGround)
                airborne = 0;
            else if (kinds[i] != SpanKind.NoData && airborne++ < SettleSeconds)
                kinds[i] ??= SpanKind.Settling;
        }
    }

    /// <summary>A window may hold nothing that was left out, and may not run off either end.</summary>
    private void ExcludeMargins(SpanKind?[] kinds)
    {
        foreach (var (start, end, reason) in Series.Runs(kinds).Where(run => run.Value is not null).ToArray())
            Exclude(kinds, start - Reach, end + Reach, reason!.Value);
        Exclude(kinds, 0, Reach, SpanKind.Settling);
        Exclude(kinds, kinds.Length - Reach, kinds.Length, SpanKind.NoData);
    }

    private void Judge(FlightTrack track, SpanKind?[] kinds)
    {
        int[] seconds = [.. Enumerable.Range(0, kinds.Length).Where(second => kinds[second] is null)];
        if (seconds.Length == 0)
            return;
        SpanKind[] byAltitude = Judge(track.Altitude, seconds, AltitudeFloorMetres);
        SpanKind[] bySpeed = Judge(track.Speed, seconds, SpeedFloorMetresPerSecond);
        for (int i = 0; i < seconds.Length; i++)
            kinds[seconds[i]] = byAltitude[i] == bySpeed[i] ? byAltitude[i] : SpanKind.Unclear;
    }

    private SpanKind[] Judge(double[] values, int[] seconds, double floor)
    {
        // Standard deviations rank as variances do, and have the floors' units.
        double[] spreads = [.. seconds.Select(second => Series.StandardDeviation(values.AsSpan(second - Reach, 2 * Reach + 1)))];
        double steady = Math.Max(floor, TimesBest * Series.Quantile(spreads, BestShare));
        double wandering = Math.Max(floor, Series.Quantile(spreads, 0.5));
        return [.. spreads.Select(spread =>
            spread > wandering ? SpanKind.Inattentive : spread <= steady ? SpanKind.Attentive : SpanKind.Unclear)];
    }

    /// <summary>A window smears a lapse over the good flying beside it, and stretches a gust into one. This takes that back.</summary>
    private void TrimLapses(SpanKind?[] kinds)
    {
        // A swing is briefly calm at each crest, which does not end the lapse.
        foreach (var (start, end, _) in Series.Runs(kinds).Where(run => run.Value == SpanKind.Unclear))
        {
            if (end - start <= Reach && kinds[start - 1] == SpanKind.Inattentive && kinds[end] == SpanKind.Inattentive)
                kinds.AsSpan(start..end).Fill(SpanKind.Inattentive);
        }
        foreach (var (start, end, _) in Series.Runs(kinds).Where(run => run.Value == SpanKind.Inattentive))
        {
            kinds.AsSpan(start..Math.Min(end, start + Reach)).Fill(SpanKind.Unclear);
            kinds.AsSpan(Math.Max(start, end - Reach)..end).Fill(SpanKind.Unclear);
        }
        foreach (var (start, end, _) in Series.Runs(kinds).Where(run => run.Value == SpanKind.Attentive && run.End - run.Start < Reach))
            kinds.AsSpan(start..end).Fill(SpanKind.Unclear);
    }
}
