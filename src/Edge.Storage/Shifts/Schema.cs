namespace Edge.Storage.Shifts;

/// <summary>The store's tables. Step n takes version n to n + 1, so a released step is never edited; a change is a new step.</summary>
internal static class Schema
{
    // "AtEd", which marks the file as ours.
    public const int ApplicationId = 0x41744564;

    public static readonly string[] Steps =
    [
        """
        CREATE TABLE operators (id TEXT PRIMARY KEY, selected INTEGER NOT NULL DEFAULT 0);
        CREATE TABLE models (
            revision INTEGER PRIMARY KEY AUTOINCREMENT,
            operator TEXT NOT NULL REFERENCES operators ON DELETE CASCADE,
            kind TEXT NOT NULL, slot TEXT NOT NULL, file BLOB NOT NULL);
        CREATE TABLE shifts (
            id INTEGER PRIMARY KEY AUTOINCREMENT,
            operator TEXT REFERENCES operators ON DELETE CASCADE,
            station TEXT NOT NULL, source TEXT NOT NULL, shadow INTEGER NOT NULL, started_ms INTEGER NOT NULL,
            channels TEXT NOT NULL DEFAULT '[]', rate_hz REAL NOT NULL DEFAULT 0, baseline BLOB, ended INTEGER NOT NULL DEFAULT 0);
        -- The key is shift * 2^32 + second. One ordered tree and no index means the fewest pages for each write.
        CREATE TABLE seconds (
            key INTEGER PRIMARY KEY, time_ms INTEGER NOT NULL,
            state INTEGER NOT NULL, reason INTEGER, probability REAL, basis INTEGER NOT NULL, armed INTEGER NOT NULL,
            alert INTEGER NOT NULL, cause INTEGER NOT NULL, acknowledged INTEGER NOT NULL, quality REAL NOT NULL,
            altitude_m REAL, speed_m_s REAL, climb_m_s REAL, latitude_deg REAL, longitude_deg REAL, roll_deg REAL, pitch_deg REAL,
            heading_deg REAL, deviation_m REAL, on_ground INTEGER, autopilot INTEGER, frames BLOB, raw BLOB,
            reaction_ms REAL, reaction_proven INTEGER, kss REAL, kss_proven INTEGER);
        CREATE TRIGGER shift_takes_its_seconds AFTER DELETE ON shifts BEGIN
            DELETE FROM seconds WHERE key >= old.id << 32 AND key < (old.id + 1) << 32;
        END;
        CREATE TABLE alerts (
            position INTEGER PRIMARY KEY, id TEXT NOT NULL, shift INTEGER NOT NULL REFERENCES shifts ON DELETE CASCADE,
            second INTEGER NOT NULL, time_ms INTEGER NOT NULL, level INTEGER NOT NULL, cause INTEGER NOT NULL,
            acknowledged INTEGER NOT NULL, source TEXT, undelivered BLOB);
        CREATE INDEX alerts_by_shift ON alerts (shift);
        CREATE INDEX alerts_undelivered ON alerts (position) WHERE undelivered IS NOT NULL;
        CREATE TABLE markers (shift INTEGER NOT NULL REFERENCES shifts ON DELETE CASCADE, second REAL NOT NULL, difficulty INTEGER NOT NULL);
        CREATE TABLE labels (
            shift INTEGER NOT NULL REFERENCES shifts ON DELETE CASCADE, source TEXT NOT NULL,
            start_s REAL NOT NULL, end_s REAL NOT NULL, inattentive INTEGER NOT NULL);
        CREATE INDEX labels_by_shift ON labels (shift);
        CREATE TABLE probes (
            shift INTEGER NOT NULL REFERENCES shifts ON DELETE CASCADE, second INTEGER NOT NULL, outcome TEXT NOT NULL, milliseconds REAL, features BLOB);
        CREATE INDEX probes_by_shift ON probes (shift);
        CREATE TABLE ratings (shift INTEGER NOT NULL REFERENCES shifts ON DELETE CASCADE, second REAL NOT NULL, rating INTEGER);
        """,
        """
        ALTER TABLE seconds ADD COLUMN escalated INTEGER NOT NULL DEFAULT 0;
        ALTER TABLE seconds ADD COLUMN fatigue_level INTEGER;
        ALTER TABLE seconds ADD COLUMN fatigue_score REAL;
        CREATE TABLE calls (
            shift INTEGER NOT NULL REFERENCES shifts ON DELETE CASCADE, number INTEGER NOT NULL, second INTEGER NOT NULL, time_ms INTEGER NOT NULL,
            cause INTEGER NOT NULL, evidence TEXT NOT NULL, level INTEGER NOT NULL, escalated INTEGER NOT NULL, answer TEXT, answer_ms REAL,
            PRIMARY KEY (shift, number)) WITHOUT ROWID;
        -- The watch of an open shift, as JSON.
        CREATE TABLE checkpoints (shift INTEGER PRIMARY KEY REFERENCES shifts ON DELETE CASCADE, body BLOB NOT NULL);
        CREATE TRIGGER ended_shift_drops_its_checkpoint AFTER UPDATE OF ended ON shifts WHEN new.ended BEGIN
            DELETE FROM checkpoints WHERE shift = new.id;
        END;
        """,
        """
        ALTER TABLE seconds ADD COLUMN height_m REAL;
        -- A review is of the call that began in that second, which need not be in calls: shadow mode and version 1 store none.
        CREATE TABLE reviews (
            shift INTEGER NOT NULL REFERENCES shifts ON DELETE CASCADE, second INTEGER NOT NULL,
            verdict TEXT NOT NULL, note TEXT NOT NULL, reviewer TEXT, time_ms INTEGER NOT NULL,
            PRIMARY KEY (shift, second)) WITHOUT ROWID;
        -- Counts that can be made again from the rest, as they were when the shift was shift_seconds long.
        CREATE TABLE hours (
            shift INTEGER NOT NULL REFERENCES shifts ON DELETE CASCADE, shift_seconds INTEGER NOT NULL, hour INTEGER NOT NULL,
            watched_s INTEGER NOT NULL, tired_s INTEGER NOT NULL, calls INTEGER NOT NULL, sounded INTEGER NOT NULL, escalated INTEGER NOT NULL,
            PRIMARY KEY (shift, hour)) WITHOUT ROWID;
        """,
        "ALTER TABLE shifts ADD COLUMN low_voltage INTEGER NOT NULL DEFAULT 0;",
    ];
}
