using System.Buffers;
using System.Runtime.InteropServices;
using System.Text.Json;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Storage.Models;
using Microsoft.Data.Sqlite;

namespace Edge.Storage.Shifts;

/// <summary>Reads stored shifts, also while the daemon is writing one.</summary>
public sealed class ShiftReader
{
    // Each page is a read of its own, so a slow export never keeps the daemon's log from being folded in.
    private const int SecondsPerPage = 500;

    private const string ShiftColumns =
        """
        SELECT id, operator, station, source, shadow, started_ms, channels, rate_hz, ended,
            ifnull((SELECT max(key) - (s.id << 32) FROM seconds WHERE key >= s.id << 32 AND key < (s.id + 1) << 32), 0),
            (SELECT count(*) FROM (SELECT level, lag(level, 1, 0) OVER (ORDER BY position) AS was FROM alerts WHERE shift = s.id)
                WHERE level IN (2, 3) AND was NOT IN (2, 3)),
            low_voltage
        FROM shifts s
        """;

    private const string VerdictColumns = "key, time_ms, state, reason, basis, armed, alert, cause, acknowledged, fatigue_level, fatigue_score";

    private readonly Database _database;

    internal ShiftReader(Database database) => _database = database;

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<Shift> All() => [.. _database.Rows($"{ShiftColumns} ORDER BY id", ShiftOf)];

    public Shift? Latest() => _database.Rows($"{ShiftColumns} ORDER BY id DESC LIMIT 1", ShiftOf).FirstOrDefault();

    public Shift? Latest(ShiftSource source) =>
        _database.Rows($"{ShiftColumns} WHERE source = ?1 ORDER BY id DESC LIMIT 1", ShiftOf, source.ToString()).FirstOrDefault();

    public Shift? Find(long id) => _database.Rows($"{ShiftColumns} WHERE id = ?1", ShiftOf, id).FirstOrDefault();

    /// <summary>In order, from <paramref name="first"/>, in bounded memory. Numbers are missing where the disk failed or the cap took them.</summary>
    public IEnumerable<StoredSecond> Seconds(long shift, long first = 1, long last = uint.MaxValue) => Pages("*", SecondOf, shift, first, last);

    /// <summary>The same with only the verdict, the alert and fatigue, which is several times quicker.</summary>
    internal IEnumerable<StoredSecond> Verdicts(long shift) => Pages(VerdictColumns, VerdictOf, shift, first: 1, last: uint.MaxValue);

    public IReadOnlyList<StoredAlert> Alerts(long shift) => [.. _database.Rows(
        "SELECT id, second, time_ms, level, cause, acknowledged, source FROM alerts WHERE shift = ?1 ORDER BY position",
        row => new StoredAlert(row.GetString(0), row.GetInt64(1), row.Time(2), StatusOf(row, 3), row.Text(6)), shift)];

    /// <summary>What the no-calibration detector learned in the shift, or null.</summary>
    public float[]? Baseline(long shift) => _database.Rows("SELECT baseline FROM shifts WHERE id = ?1 AND baseline IS NOT NULL", row =>
        MemoryMarshal.Cast<byte, float>(row.Blob(0)).ToArray(), shift).FirstOrDefault();

    internal Shift? LatestOpen(ShiftSource source) =>
        _database.Rows($"{ShiftColumns} WHERE source = ?1 AND NOT ended ORDER BY id DESC LIMIT 1", ShiftOf, source.ToString()).FirstOrDefault();

    internal long? LastEndedId() => _database.Number("SELECT id FROM shifts WHERE ended ORDER BY id DESC LIMIT 1");

    internal byte[]? Checkpoint(long shift) => _database.Rows("SELECT body FROM checkpoints WHERE shift = ?1", row => row.Blob(0), shift).FirstOrDefault();

    /// <summary>Those of the operator's ended shifts on this kind of source, newest first.</summary>
    internal IReadOnlyList<(IReadOnlyList<string> Channels, float[] Baseline)> EarlierBaselines(string operatorId, ShiftSource source, int most) =>
    [
        .. _database.Rows(
            "SELECT channels, baseline FROM shifts WHERE operator = ?1 AND source = ?2 AND ended AND baseline IS NOT NULL ORDER BY id DESC LIMIT ?3",
            row => (ChannelsOf(row, 0), MemoryMarshal.Cast<byte, float>(row.Blob(1)).ToArray()),
            operatorId, source.ToString(), most),
    ];

    private IEnumerable<StoredSecond> Pages(string columns, Func<SqliteDataReader, StoredSecond> read, long shift, long first, long last)
    {
        string sql = $"SELECT {columns} FROM seconds WHERE key BETWEEN ?1 AND ?2 ORDER BY key LIMIT {SecondsPerPage}";
        while (_database.Rows(sql, read, (shift << 32) + first, (shift << 32) + last).ToArray() is [.., var end] page)
        {
            foreach (StoredSecond second in page)
                yield return second;
            first = end.Second + 1;
        }
    }

    private static StoredSecond VerdictOf(SqliteDataReader row) => new()
    {
        Second = row.GetInt64(0) & uint.MaxValue,
        Time = row.Time(1),
        Verdict = new((AttentionState)row.GetInt32(2), Probability: null, (UnknownReason?)(int?)row.Real(3)),
        Basis = (VerdictBasis)row.GetInt32(4),
        Armed = row.GetBoolean(5),
        Alert = StatusOf(row, 6),
        Fatigue = row.Real(10) is { } score ? new((FatigueLevel)row.GetInt32(9), (float)score) : null,
    };

    private static string[] ChannelsOf(SqliteDataReader row, int at) => JsonSerializer.Deserialize(row.GetString(at), ModelJson.Default.StringArray) ?? [];

    private static AlertStatus StatusOf(SqliteDataReader row, int at) =>
        new((AlertLevel)row.GetInt32(at), (AlertCause)row.GetInt32(at + 1), row.GetBoolean(at + 2));

    private static Shift ShiftOf(SqliteDataReader row) =>
        new(row.GetInt64(0), row.Text(1), row.GetString(2), Enum.Parse<ShiftSource>(row.GetString(3)), row.GetBoolean(4), row.Time(5))
        {
            Channels = ChannelsOf(row, 6),
            SampleRateHz = row.GetDouble(7),
            Ended = row.GetBoolean(8),
            Seconds = row.GetInt64(9),
            AudibleAlerts = row.GetInt32(10),
            HadLowVoltage = row.GetBoolean(11),
        };

    private static StoredSecond SecondOf(SqliteDataReader row)
    {
        int At(string column) => row.GetOrdinal(column);
        double? Real(string column) => row.Real(At(column));
        bool? Flag(string column) => row.Flag(At(column));

        var second = new StoredSecond
        {
            Second = row.GetInt64(At("key")) & uint.MaxValue,
            Time = row.Time(At("time_ms")),
            Verdict = new((AttentionState)row.GetInt32(At("state")), (float?)Real("probability"), (UnknownReason?)(int?)Real("reason")),
            Basis = (VerdictBasis)row.GetInt32(At("basis")),
            Armed = Flag("armed") == true,
            Alert = StatusOf(row, At("alert")),
            IsEscalated = Flag("escalated") == true,
            Quality = row.GetFloat(At("quality")),
            Flight = new(
                Real("altitude_m"), Real("speed_m_s"), Real("climb_m_s"), Real("latitude_deg"), Real("longitude_deg"),
                Real("roll_deg"), Real("pitch_deg"), Real("heading_deg"), Real("deviation_m"), Flag("on_ground"), Flag("autopilot"))
            {
                HeightMetres = Real("height_m"),
            },
            ReactionMs = StoredEstimate.Of((float?)Real("reaction_ms"), Flag("reaction_proven")),
            Kss = StoredEstimate.Of((float?)Real("kss"), Flag("kss_proven")),
            Fatigue = Real("fatigue_score") is { } score ? new((FatigueLevel)row.GetInt32(At("fatigue_level")), (float)score) : null,
        };
        second.FrameBytes.Write(row.Blob(At("frames")));
        second.RawBytes.Write(row.Blob(At("raw")));
        return second;
    }
}
