using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Storage.Tables;

namespace Edge.Host.Commands.Analysis;

/// <summary>The rows of <c>score --csv</c>. The columns are a contract, so new ones go at the end.</summary>
internal sealed class ScoreTable
{
    private static readonly (string Name, Func<Tick, object?> Value)[] Columns =
    [
        ("t", tick => tick.SignalSeconds),
        ("state", tick => tick.Verdict.State.Word()),
        ("reason", tick => tick.Verdict.Reason?.Word()),
        ("probability", tick => Round(tick.Verdict.Probability, 3)),
        ("alert", tick => tick.Alert.Level.Word()),
        ("cause", tick => tick.Alert.Level == AlertLevel.None ? null : tick.Alert.Cause.Word()),
        ("acknowledged", tick => tick.Alert.Acknowledged),
        ("escalated", tick => tick.Watch.IsEscalated),
        ("basis", tick => tick.Basis.Word()),
        ("quality", tick => Round(tick.Quality, 2)),
        ("bad_channels", tick => string.Join(' ', tick.BadChannels().Select(bad => bad.Channel))),
        ("fatigue_level", tick => tick.Readings.Fatigue?.Level.Word()),
        ("fatigue_score", tick => Round(tick.Readings.Fatigue?.Score, 3)),
        ("blinks", tick => tick.Readings.Eyes?.Blinks),
        ("closures", tick => tick.Readings.Eyes?.Closures),
        ("reaction_ms", tick => Round(tick.Readings.Reaction?.Milliseconds, 0)),
        ("kss", tick => Round(tick.Readings.Drowsiness?.Rating, 1)),
    ];

    private readonly CsvWriter _csv;
    private readonly bool _simulated;

    public ScoreTable(TextWriter output, bool simulated)
    {
        _csv = new CsvWriter(output);
        _simulated = simulated;
        _csv.Row([.. Columns.Select(column => column.Name), "simulated"]);
    }

    public void Add(Tick tick) => _csv.Row([.. Columns.Select(column => column.Value(tick)), _simulated]);

    private static double? Round(double? value, int decimals) => value is { } known ? Math.Round(known, decimals) : null;
}
