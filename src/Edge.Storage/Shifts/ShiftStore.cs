using Edge.Storage.Files;

namespace Edge.Storage.Shifts;

/// <summary>
/// Everything the box keeps, in one SQLite file that the daemon and commands use at the same time. An instance is for
/// one thread at a time. A disk that fails gives <see cref="IOException"/>.
/// </summary>
public sealed class ShiftStore : IDisposable
{
    public const string FileName = "shifts.db";

    private readonly Database _database;

    /// <summary>Creates the folder and the store if they are missing, and brings an older store up to date.</summary>
    public ShiftStore(string folder)
    {
        Ownership.Provide(Path.Combine(folder, FileName));
        _database = new Database(Path.Combine(folder, FileName));
        (Operators, Shifts, Labels, Writer) = (new(_database), new(_database), new(_database), new(_database));
        Responses = new(_database, Shifts);
        Calls = new(_database);
        Reviews = new(_database);
        Hours = new(_database);
    }

    public OperatorBook Operators { get; }

    public ShiftReader Shifts { get; }

    public LabelBook Labels { get; }

    public ResponseBook Responses { get; }

    public ShiftWriter Writer { get; }

    internal CallBook Calls { get; }

    internal ReviewBook Reviews { get; }

    internal HourBook Hours { get; }

    public void InTransaction(Action work) => _database.InTransaction(work);

    /// <summary>What SQLite's own checks find wrong. Empty for a whole store.</summary>
    public IReadOnlyList<string> Damage() =>
    [
        .. _database.Rows("PRAGMA integrity_check", row => row.GetString(0)).Where(line => line != "ok"),
        .. _database.Rows("PRAGMA foreign_key_check", row => $"a row of {row.GetString(0)} belongs to nothing"),
    ];

    public void Dispose() => _database.Dispose();
}
