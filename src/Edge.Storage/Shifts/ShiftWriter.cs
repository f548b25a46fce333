using System.Runtime.InteropServices;
using System.Text.Json;
using Edge.Dsp.Signals;
using Edge.Storage.Models;

namespace Edge.Storage.Shifts;

/// <summary>The daemon's side of the store. Calls belong inside <see cref="ShiftStore.InTransaction"/>.</summary>
public sealed class ShiftWriter
{
    // An hour at a time, so that making room never holds the store for long.
    private const int SecondsPerTrim = 3600;

    private readonly Database _database;

    internal ShiftWriter(Database database) => _database = database;

    /// <returns>The new shift's id, or null when its operator has been forgotten.</returns>
    public long? Begin(Shift shift) => _database.Number(
        """
        INSERT INTO shifts (operator, station, source, shadow, started_ms)
        SELECT ?1, ?2, ?3, ?4, ?5 WHERE ?1 IS NULL OR EXISTS (SELECT 1 FROM operators WHERE id = ?1) RETURNING id
        """,
        shift.Operator, shift.Station, shift.Source.ToString(), shift.Shadow, shift.Started.ToUnixTimeMilliseconds());

    public bool Exists(long shift) => _database.Number("SELECT 1 FROM shifts WHERE id = ?1", shift) is not null;

    public void SetLayout(long shift, SignalLayout layout) => _database.Run(
        "UPDATE shifts SET channels = ?2, rate_hz = ?3 WHERE id = ?1",
        shift, JsonSerializer.Serialize([.. layout.Channels], ModelJson.Default.StringArray), layout.SampleRateHz);

    public void SetBaseline(long shift, float[] baseline) =>
        _database.Run("UPDATE shifts SET baseline = ?2 WHERE id = ?1", shift, MemoryMarshal.AsBytes(baseline.AsSpan()).ToArray());

    public void End(long shift) => _database.Run("UPDATE shifts SET ended = 1 WHERE id = ?1", shift);

    /// <summary>Ends whatever an earlier run on the same kind of source left open, except the shift being resumed.</summary>
    public void EndAllBut(long? shift, ShiftSource source) =>
        _database.Run("UPDATE shifts SET ended = 1 WHERE NOT ended AND id IS NOT ?1 AND source = ?2", shift, source.ToString());

    public void Add(long shift, StoredSecond s) => _database.InsertOrReplace(
        "seconds",
        ("key", (shift << 32) + s.Second),
        ("time_ms", s.Time.ToUnixTimeMilliseconds()),
        ("state", (int)s.Verdict.State),
        ("reason", (int?)s.Verdict.Reason),
        ("probability", s.Verdict.Probability),
        ("basis", (int)s.Basis),
        ("armed", s.Armed),
        ("alert", (int)s.Alert.Level),
        ("cause", (int)s.Alert.Cause),
        ("acknowledged", s.Alert.Acknowledged),
        ("escalated", s.IsEscalated),
        ("quality", s.Quality),
        ("altitude_m", s.Flight.AltitudeMetres),
        ("height_m", s.Flight.HeightMetres),
        ("speed_m_s", s.Flight.SpeedMetresPerSecond),
        ("climb_m_s", s.Flight.ClimbMetresPerSecond),
        ("latitude_deg", s.Flight.LatitudeDegrees),
        ("longitude_deg", s.Flight.LongitudeDegrees),
        ("roll_deg", s.Flight.RollDegrees),
        ("pitch_deg", s.Flight.PitchDegrees),
        ("heading_deg", s.Flight.HeadingDegrees),
        ("deviation_m", s.Flight.DeviationMetres),
        ("on_ground", s.Flight.OnGround),
        ("autopilot", s.Flight.Autopilot),
        ("frames", s.FrameBytes.WrittenSpan.ToArray()),
        ("raw", s.RawBytes.WrittenSpan.ToArray()),
        ("reaction_ms", s.ReactionMs?.Value),
        ("reaction_proven", s.ReactionMs?.Proven),
        ("kss", s.Kss?.Value),
        ("kss_proven", s.Kss?.Proven),
        ("fatigue_level", (int?)s.Fatigue?.Level),
        ("fatigue_score", s.Fatigue?.Score));

    /// <summary><paramref name="message"/> is kept until <see cref="Delivered"/>, so that a restart does not lose it.</summary>
    public void Add(long shift, StoredAlert alert, byte[] message) => _database.InsertOrReplace(
        "alerts",
        ("id", alert.Id),
        ("shift", shift),
        ("second", alert.Second),
        ("time_ms", alert.Time.ToUnixTimeMilliseconds()),
        ("level", (int)alert.Status.Level),
        ("cause", (int)alert.Status.Cause),
        ("acknowledged", alert.Status.Acknowledged),
        ("source", alert.Source),
        ("undelivered", message));

    internal void MarkLowVoltage(long shift) => _database.RunNamed("UPDATE shifts SET low_voltage = 1 WHERE id = $shift", ("shift", shift));

    /// <summary>Only an open shift keeps one.</summary>
    internal void SetCheckpoint(long shift, byte[] body) =>
        _database.RunNamed("INSERT OR REPLACE INTO checkpoints SELECT id, $body FROM shifts WHERE id = $shift AND NOT ended", ("shift", shift), ("body", body));

    /// <summary>Writes a page without changing anything, so that it fails if the disk is full or read-only.</summary>
    internal void ProveWritable() => _database.Run($"PRAGMA application_id = {Schema.ApplicationId}");

    /// <summary>The broker has this alert, and so is owed none of the earlier ones.</summary>
    public void Delivered(string alertId) => _database.Run(
        """
        UPDATE alerts SET undelivered = NULL
        WHERE undelivered IS NOT NULL AND position <= (SELECT position FROM alerts WHERE undelivered IS NOT NULL AND id = ?1)
        """,
        alertId);

    /// <summary>Oldest first. A replay that ran to its end owes the broker nothing.</summary>
    public IEnumerable<(string Id, byte[] Message)> Undelivered() => _database.Rows(
        "SELECT a.id, undelivered FROM alerts a JOIN shifts s ON s.id = shift WHERE undelivered IS NOT NULL AND NOT (ended AND s.source = ?1) ORDER BY position",
        row => (row.GetString(0), row.Blob(1)), nameof(ShiftSource.Replay));

    /// <summary>Drops ended shifts that began before a time.</summary>
    public void Expire(DateTimeOffset before) => _database.Run("DELETE FROM shifts WHERE ended AND started_ms < ?1", before.ToUnixTimeMilliseconds());

    /// <summary>Drops the oldest signal, and shifts left without any, until the store is within its cap. Operators and models stay.</summary>
    public void Trim(long maxBytes)
    {
        while (_database.Number("SELECT (page_count - freelist_count) * page_size FROM pragma_page_count, pragma_freelist_count, pragma_page_size") > maxBytes)
        {
            // A small cap loses a small share at a time.
            long seconds = Math.Clamp(maxBytes / 100_000, 10, SecondsPerTrim);
            int dropped = _database.Run("DELETE FROM seconds WHERE key IN (SELECT key FROM seconds ORDER BY key LIMIT ?1)", seconds);
            _database.Run("DELETE FROM shifts WHERE ended AND id < ifnull((SELECT min(key) >> 32 FROM seconds), id + 1)");
            if (dropped == 0)
                return;
        }
    }
}
