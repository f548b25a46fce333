using Microsoft.Data.Sqlite;

namespace Edge.Storage.Shifts;

/// <summary>
/// One connection, for one thread at a time. Values are always bound, by name or as ?1, ?2 and so on. Failures are <see cref="IOException"/>s.
/// </summary>
internal sealed class Database : IDisposable
{
    private const int Busy = 5, ReadOnly = 8, Corrupt = 11, Full = 13, CannotOpen = 14, NotADatabase = 26;

    private readonly SqliteConnection _connection;
    private readonly Dictionary<string, SqliteCommand> _commands = [];
    private readonly string _path;

    public Database(string path)
    {
        _path = path;
        _connection = new(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false, DefaultTimeout = 10, ForeignKeys = true }.ToString());
        try
        {
            Guarded(() =>
            {
                _connection.Open();
                return true;
            });
            Migrate();
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <returns>The number of rows changed.</returns>
    public int Run(string sql, params object?[] values) => Guarded(() => Command(sql, values).ExecuteNonQuery());

    /// <summary>Each name stands in the SQL with a $ before it.</summary>
    public int RunNamed(string sql, params (string Name, object? Value)[] values) =>
        Guarded(() => Command(sql, [.. values.Select(named => named.Value)], index => $"${values[index].Name}").ExecuteNonQuery());

    /// <summary>The table and the columns are the program's own words, and never a user's.</summary>
    public void InsertOrReplace(string table, params (string Column, object? Value)[] row)
    {
        string[] columns = [.. row.Select(cell => cell.Column)];
        RunNamed($"INSERT OR REPLACE INTO {table} ({string.Join(", ", columns)}) VALUES (${string.Join(", $", columns)})", row);
    }

    public long? Number(string sql, params object?[] values) => Guarded(() => Command(sql, values).ExecuteScalar() as long?);

    /// <summary>Rows are read as they are asked for.</summary>
    public IEnumerable<T> Rows<T>(string sql, Func<SqliteDataReader, T> read, params object?[] values)
    {
        using SqliteDataReader rows = Guarded(() => Command(sql, values).ExecuteReader());
        while (Guarded(rows.Read))
            yield return read(rows);
    }

    public void InTransaction(Action work)
    {
        Run("BEGIN IMMEDIATE");
        try
        {
            work();
            Run("COMMIT");
        }
        catch when (SQLitePCL.raw.sqlite3_get_autocommit(_connection.Handle) == 0)
        {
            Run("ROLLBACK");
            throw;
        }
    }

    public void Dispose()
    {
        foreach (SqliteCommand command in _commands.Values)
            command.Dispose();
        _connection.Dispose();
    }

    private void Migrate()
    {
        int Version()
        {
            // One statement, so that both values are from the same moment while another process creates the store.
            (long owner, long tables, long version) = Rows(
                "SELECT application_id, (SELECT count(*) FROM sqlite_schema), user_version FROM pragma_application_id, pragma_user_version",
                row => (row.GetInt64(0), row.GetInt64(1), row.GetInt64(2))).Single();
            return owner != Schema.ApplicationId && tables > 0
                ? throw new InvalidDataException($"{_path}: this database is not a shift store. Move it away, or change station.data_dir.")
                : version > Schema.Steps.Length
                    ? throw new InvalidDataException(
                        $"{_path}: the store is version {version}, and this program reads up to {Schema.Steps.Length}. Upgrade attention-edge.")
                    : (int)version;
        }

        bool behind = Version() < Schema.Steps.Length;

        // With a write-ahead log, NORMAL cannot corrupt; a power cut loses only what the kernel had not yet written.
        // Deleted rows are overwritten, since forgetting a person must mean it.
        Run("PRAGMA journal_mode = WAL; PRAGMA synchronous = NORMAL; PRAGMA secure_delete = ON; PRAGMA journal_size_limit = 4194304; PRAGMA cache_size = -512");
        if (behind)
        {
            InTransaction(() => Run(
                $"{string.Concat(Schema.Steps[Version()..])} PRAGMA application_id = {Schema.ApplicationId}; PRAGMA user_version = {Schema.Steps.Length}"));
        }
    }

    private SqliteCommand Command(string sql, object?[] values, Func<int, string>? nameOf = null)
    {
        if (!_commands.TryGetValue(sql, out SqliteCommand? command))
        {
            _commands[sql] = command = new SqliteCommand(sql, _connection);
            command.Parameters.AddRange(values.Select((_, i) => new SqliteParameter(nameOf?.Invoke(i) ?? $"?{i + 1}", null)));
        }
        for (int i = 0; i < values.Length; i++)
            command.Parameters[i].Value = values[i] ?? DBNull.Value;
        return command;
    }

    private T Guarded<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (SqliteException failure)
        {
            throw new IOException($"{_path}: " + failure.SqliteErrorCode switch
            {
                Full => "the disk is full. Free some space, or lower store.max_mb.",
                ReadOnly or CannotOpen => "the store cannot be written. Check that the disk is not read-only, and who owns the folder.",
                Corrupt or NotADatabase => "the store is damaged. Move it away to keep it, and a new one will be started.",
                Busy => "the store is locked by another program. Try again when that has finished.",
                _ => failure.Message,
            }, failure);
        }
    }
}

internal static class RowValues
{
    public static double? Real(this SqliteDataReader row, int column) => row.IsDBNull(column) ? null : row.GetDouble(column);

    public static bool? Flag(this SqliteDataReader row, int column) => row.IsDBNull(column) ? null : row.GetBoolean(column);

    public static string? Text(this SqliteDataReader row, int column) => row.IsDBNull(column) ? null : row.GetString(column);

    public static byte[] Blob(this SqliteDataReader row, int column) => row.IsDBNull(column) ? [] : (byte[])row.GetValue(column);

    public static DateTimeOffset Time(this SqliteDataReader row, int column) => DateTimeOffset.FromUnixTimeMilliseconds(row.GetInt64(column));
}
