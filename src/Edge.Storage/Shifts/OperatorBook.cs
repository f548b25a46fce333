namespace Edge.Storage.Shifts;

public sealed record OperatorEntry(string Id, bool IsSelected, int Shifts, bool HasModel);

/// <summary>A model file as it is kept. The revision changes whenever the model does.</summary>
public sealed record KeptModel(long Revision, byte[] File);

/// <summary>The people who use this box, who is at the console, and their models. An operator keeps one model of each kind to roll back to.</summary>
public sealed class OperatorBook
{
    /// <summary>The kinds of model.</summary>
    public const string Attention = "attention", Reaction = "reaction", Drowsiness = "drowsiness";

    private const int MaxIdLength = 64;
    private const string Current = "current", Previous = "previous", Aside = "set-aside";

    private readonly Database _database;

    internal OperatorBook(Database database) => _database = database;

    public string? Selected => _database.Rows("SELECT id FROM operators WHERE selected", row => row.GetString(0)).FirstOrDefault();

    /// <summary>Rises when the same operator is selected again.</summary>
    public long TimesSelected => _database.Number("SELECT max(selected) FROM operators") ?? 0;

    public IReadOnlyList<OperatorEntry> All() => [.. _database.Rows(
        """
        SELECT id, selected, (SELECT count(*) FROM shifts WHERE operator = o.id),
            EXISTS (SELECT 1 FROM models WHERE operator = o.id AND kind = ?1 AND slot = ?2)
        FROM operators o ORDER BY id
        """,
        row => new OperatorEntry(row.GetString(0), row.GetBoolean(1), row.GetInt32(2), row.GetBoolean(3)), Attention, Current)];

    /// <returns>False when the operator was there already.</returns>
    public bool Add(string id)
    {
        RequireUsable(id);
        return _database.Run("INSERT OR IGNORE INTO operators (id) VALUES (?1)", id) > 0;
    }

    /// <summary>The operators whose ids differ from this one only in case, and who may well be the same person.</summary>
    internal string[] NamesakesOf(string id) =>
        [.. All().Select(entry => entry.Id).Where(other => other != id && other.Equals(id, StringComparison.OrdinalIgnoreCase))];

    /// <summary>Their shifts, reviews and models follow them.</summary>
    internal void Rename(string id, string newId) => _database.InTransaction(() =>
    {
        Require(id);
        RequireUsable(newId);
        if (_database.Number("SELECT 1 FROM operators WHERE id = ?1", newId) is not null)
            throw new InvalidDataException($"{newId} is an operator already. Choose another name.");

        // A running station would take the new name for another person, and stop watching while it learned them.
        if (_database.Number("SELECT 1 FROM shifts WHERE operator = ?1 AND NOT ended AND source = ?2", id, nameof(ShiftSource.Headset)) is not null)
            throw new InvalidDataException($"{id} is on shift. End the shift first.");
        _database.Run("INSERT INTO operators (id, selected) SELECT ?2, selected FROM operators WHERE id = ?1", id, newId);
        _database.Run("UPDATE shifts SET operator = ?2 WHERE operator = ?1", id, newId);
        _database.Run("UPDATE models SET operator = ?2 WHERE operator = ?1", id, newId);
        _database.Run("DELETE FROM operators WHERE id = ?1", id);
    });

    /// <exception cref="InvalidDataException">There is no such operator.</exception>
    public void Require(string id)
    {
        if (_database.Number("SELECT 1 FROM operators WHERE id = ?1", id) is null)
            throw new InvalidDataException($"there is no operator {id}. See `attention-edge operator list`, or add them first.");
    }

    /// <summary>Null selects nobody.</summary>
    public void Select(string? id)
    {
        if (id is not null)
            Require(id);
        _database.Run("UPDATE operators SET selected = iif(id IS ?1, selected + 1, 0)", id);
    }

    /// <summary>Erases the person with their models, shifts, alerts, reviews and labels, from the file's free pages and its log too.</summary>
    public void Forget(string id)
    {
        Require(id);
        _database.Run("DELETE FROM operators WHERE id = ?1", id);
        for (int attempt = 0; _database.Number("PRAGMA wal_checkpoint(TRUNCATE)") != 0; attempt++)
        {
            if (attempt == 200)
                throw new IOException($"{id} is erased, but a program that is reading the store keeps old copies in its log until it ends.");
            Thread.Sleep(50);
        }
    }

    public long? RevisionOf(string id, string kind) =>
        _database.Number("SELECT revision FROM models WHERE operator = ?1 AND kind = ?2 AND slot = ?3", id, kind, Current);

    public KeptModel? ModelOf(string id, string kind) => _database.Rows(
        "SELECT revision, file FROM models WHERE operator = ?1 AND kind = ?2 AND slot = ?3",
        row => new KeptModel(row.GetInt64(0), row.Blob(1)), id, kind, Current).FirstOrDefault();

    /// <summary>Puts a model in use, or with <paramref name="inUse"/> false sets it aside.</summary>
    public void Keep(string id, string kind, byte[] file, bool inUse) => _database.InTransaction(() =>
    {
        Require(id);
        _database.Run("DELETE FROM models WHERE operator = ?1 AND kind = ?2 AND slot = ?3", id, kind, inUse ? Previous : Aside);
        if (inUse)
            Swap(id, kind);
        _database.Run("INSERT INTO models (operator, kind, slot, file) VALUES (?1, ?2, ?3, ?4)", id, kind, inUse ? Current : Aside, file);
    });

    /// <summary>Swaps the model in use with the one before it, or with none. Doing it twice undoes it.</summary>
    public void RollBack(string id, string kind)
    {
        Require(id);
        if (Swap(id, kind) == 0)
            throw new InvalidDataException($"{id} has never had a model, so there is nothing to roll back.");
    }

    private static void RequireUsable(string id)
    {
        if (id.Length is 0 or > MaxIdLength || id.Any(char.IsControl) || id.Trim() != id)
            throw new InvalidDataException($"an operator's id must be 1 to {MaxIdLength} printable characters, with no space at either end.");
    }

    private int Swap(string id, string kind) => _database.Run(
        "UPDATE models SET slot = iif(slot = ?3, ?4, ?3) WHERE operator = ?1 AND kind = ?2 AND slot IN (?3, ?4)", id, kind, Current, Previous);
}
