using System.Text;
using Edge.Dsp.Frames;
using Edge.Dsp.Quality;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Storage.Shifts;
using Edge.Storage.Tables;

namespace Edge.Storage.Tests.Shifts;

public sealed class ShiftStoreTests : IDisposable
{
    private const string Attention = OperatorBook.Attention;

    private static readonly DateTimeOffset Noon = new(2026, 1, 5, 12, 0, 0, TimeSpan.Zero);

    private readonly ScratchFolder _folder = new();
    private readonly ShiftStore _store;

    public ShiftStoreTests() => _store = new ShiftStore(_folder.Root);

    [Fact]
    public void A_second_comes_back_as_it_was_written()
    {
        StoredSecond written = Second(1203), read = _store.Shifts.Seconds(Record("Zoë'); DROP TABLE shifts;--", 1203)).Last();

        Assert.Equal((written.Second, written.Time, written.Verdict, written.Alert, written.Flight),
            (read.Second, read.Time, read.Verdict, read.Alert, read.Flight));
        Assert.Equal([1.5f, float.NaN], read.RawMicrovolts.ToArray());
        Assert.Equal(Enumerable.Range(0, 14).Select(i => i / 3f - 2), read.Frames(2)[5].LogPowers.ToArray(), (a, b) => Math.Abs(a - b) < 0.001);
        Assert.Equal([ChannelFault.None, ChannelFault.Mains], read.Frames(2)[0].Faults.ToArray());
        Assert.Equal((1203, 1, "Zoë'); DROP TABLE shifts;--"),
            (_store.Shifts.Latest()!.Seconds, _store.Shifts.Latest()!.AudibleAlerts, _store.Shifts.Latest()!.Operator));
    }

    [Fact]
    public void Forgetting_leaves_no_trace_of_the_person_in_any_file_while_another_connection_is_open()
    {
        long kept = Record("someone-else", 50), erased = Record("call-sign-heron", 300);
        _store.Operators.Keep("call-sign-heron", Attention, "weights of call-sign-heron"u8.ToArray(), inUse: true);
        _store.Operators.Select("call-sign-heron");
        using (var command = new ShiftStore(_folder.Root))
            command.Operators.Forget("call-sign-heron");

        Assert.All(Directory.GetFiles(_folder.Root), path =>
        {
            using var reader = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite), Encoding.Latin1);
            Assert.DoesNotContain("heron", reader.ReadToEnd());
        });
        Assert.Equal((null, 50, 0), (_store.Operators.Selected, _store.Shifts.Seconds(kept).Count(), _store.Shifts.Seconds(erased).Count()));
        Assert.Null(_store.Writer.Begin(new(0, "call-sign-heron", "gcs-1", ShiftSource.Headset, false, Noon)));
        Assert.Empty(_store.Damage());
    }

    [Fact]
    public void The_cap_takes_the_oldest_signal_and_never_an_operator_or_a_model()
    {
        (long old, long recent) = (Record("a", 2000), Record("a", 4000));
        _store.Writer.End(old);
        _store.Operators.Keep("a", Attention, [1], inUse: true);
        _store.Writer.Trim(500_000);

        Assert.Equal([recent], _store.Shifts.All().Select(shift => shift.Id));
        Assert.InRange(_store.Shifts.Seconds(recent).Count(), 1000, 1800);
        Assert.Equal(4000, _store.Shifts.Latest()!.Seconds);
        Assert.NotNull(_store.Operators.ModelOf("a", Attention));
    }

    [Fact]
    public void Retention_by_age_spares_the_open_shift()
    {
        _store.Writer.End(Record("a", 5));
        long open = Record("a", 5);
        _store.Writer.Expire(Noon.AddDays(200));
        Assert.Equal([open], _store.Shifts.All().Select(shift => shift.Id));
    }

    [Fact]
    public void A_model_can_be_rolled_back_and_forward_and_one_set_aside_is_never_used()
    {
        byte? InUse() => _store.Operators.ModelOf("a", Attention)?.File[0];

        _store.Operators.Add("a");
        _store.Operators.Keep("a", Attention, [1], inUse: true);
        _store.Operators.Keep("a", Attention, [2], inUse: true);
        _store.Operators.Keep("a", Attention, [3], inUse: false);
        Assert.Equal((byte)2, InUse());
        _store.Operators.RollBack("a", Attention);
        Assert.Equal((byte)1, InUse());
        _store.Operators.RollBack("a", Attention);
        Assert.Equal((byte)2, InUse());
    }

    [Fact]
    public void A_newer_or_damaged_store_is_refused_and_left_as_it_is()
    {
        using (var database = new Database(_folder[ShiftStore.FileName]))
            database.Run("PRAGMA user_version = 99");
        Assert.Contains("Upgrade", Assert.Throws<InvalidDataException>(() => new ShiftStore(_folder.Root)).Message);

        using var other = new ScratchFolder();
        string path = other.Write(ShiftStore.FileName, new string('x', 5000));
        Assert.Contains("damaged", Assert.Throws<IOException>(() => new ShiftStore(other.Root)).Message);
        Assert.Equal(new string('x', 5000), File.ReadAllText(path));
    }

    [Fact]
    public void Text_stays_text_in_a_spreadsheet_and_numbers_stay_numbers()
    {
        using var text = new StringWriter();
        new CsvWriter(text).Row("=1+1", " @x", "-2", "a,\"b\"", "a;=b", -2.5, null, true);
        Assert.Equal("'=1+1,' @x,'-2,\"a,\"\"b\"\"\",\"a;=b\",-2.5,,1\r\n", text.ToString());
    }

    public void Dispose()
    {
        _store.Dispose();
        _folder.Dispose();
    }

    private static StoredSecond Second(long number)
    {
        var second = new StoredSecond
        {
            Second = number,
            Time = Noon.AddSeconds(number),
            Verdict = new(AttentionState.Inattentive, 0.8f, null),
            Alert = new(AlertLevel.Warning, AlertCause.Inattention, true),
            Flight = new(120, 20, null, 34.5, 128.5, 1, 2, 3, -4, false, null),
        };
        var frame = new Frame(2);
        frame.Faults[1] = ChannelFault.Mains;
        for (int i = 0; i < 14; i++)
            frame.LogPowers[i] = i / 3f - 2;
        for (int i = 0; i < 6; i++)
            second.Add(frame);
        second.AddRaw([1.5f, float.NaN]);
        return second;
    }

    private long Record(string person, int seconds)
    {
        _store.Operators.Add(person);
        long id = _store.Writer.Begin(new(0, person, "gcs-1", ShiftSource.Simulated, false, Noon))!.Value;
        _store.InTransaction(() =>
        {
            for (int second = 1; second <= seconds; second++)
                _store.Writer.Add(id, Second(second));
            foreach (AlertLevel level in new[] { AlertLevel.Advisory, AlertLevel.Caution, AlertLevel.Warning })
                _store.Writer.Add(id, new StoredAlert($"{id}-{level}", 1, Noon, new(level, AlertCause.Inattention), null), Encoding.UTF8.GetBytes(person));
        });
        return id;
    }
}
