using System.Globalization;
using Edge.Host.Daemon.Control;
using Edge.Host.Mqtt;
using Edge.Host.Tests.Support;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Storage.Shifts;
using Microsoft.Data.Sqlite;
using static Edge.Host.Tests.Soak.SoakRig;

namespace Edge.Host.Tests.Soak;

/// <summary>Episodes of about five minutes. Each has one fault at a random moment, and one lapse that must reach a warning.</summary>
internal sealed class SoakStory(SoakRig rig, FlakyWire wire, Subscriber subscriber, ShiftStore store, Random random)
{
    /// <summary>The alerts that overflowed the outbox.</summary>
    public List<string> Dropped { get; } = [];

    public Dictionary<string, int> Injected { get; } = [];

    private string Folder => rig.Settings.Station.DataFolder;

    public IEnumerable<int> Tell(double hours, Action afterRound)
    {
        (string Name, Func<IEnumerable<int>> Play)[] faults =
        [
            ("link silent", () => Radio(Soak.Radio.Silent)), ("connect hangs", () => Radio(Soak.Radio.Hanging, drop: true)),
            ("wrong model", () => Radio(Soak.Radio.WrongModel, drop: true)), ("packets twice", () => Radio(Soak.Radio.Repeating, drop: true)),
            ("packets lost", () => Radio(Soak.Radio.Lossy)), ("a third of the rate", () => rig.Pass(40, pace: 1 / 3.0).Concat(Lapse())),
            ("noise", () => Spoiled(Wearer.Noise)), ("railed", () => Spoiled(Wearer.Railed)), ("clench", Clench),
            ("calibration fails", Calibration), ("model cut short", Model), ("line busy", Gpio), ("hung pipeline", Hang),
            ("broker dies", () => Outage(Wire.Cut)), ("broker deaf", () => Outage(Wire.Stalled)), ("restart in an outage", Restart),
            ("disk full", Disk), ("clock jumps", Clock),
        ];

        IEnumerable<int> Round()
        {
            random.Shuffle(faults);
            return faults.SelectMany(fault =>
            {
                Injected[fault.Name] = Injected.GetValueOrDefault(fault.Name) + 1;
                return rig.Pass(random.Next(20, 120)).Concat(Lazy(fault.Play)).Concat(Lazy(CaughtUp));
            });
        }

        foreach (int step in rig.Pass(20).Concat(Lazy(Overflow)).Concat(Lazy(Round)))
            yield return step;
        do
        {
            afterRound();
            foreach (int step in Round())
                yield return step;
        }
        while (rig.Clock.Hours < hours);
        afterRound();
    }

    private static IEnumerable<int> Lazy(Func<IEnumerable<int>> steps) => Enumerable.Range(0, 1).SelectMany(_ => steps());

    private static IEnumerable<int> Do(Action action) => Lazy(() =>
    {
        action();
        return [0];
    });

    private static IEnumerable<int> Steps(params IEnumerable<int>[] parts) => parts.SelectMany(part => part);

    private IEnumerable<int> As(Wearer wearer, double seconds) => Steps(Do(() => rig.Headset.Wearer = wearer), rig.Pass(seconds));

    private IEnumerable<int> Expect(AlertLevel level) => Do(() => Assert.Equal(level, rig.State.Tick.Alert.Level));

    private IEnumerable<int> HasFault(string part, bool expected = true) =>
        Steps(Until(() =>
        {
            rig.Clock.Advance(0.25);
            return rig.State.Faults!.Any(fault => fault.Part == part) == expected;
        }, $"the fault {part} is {expected}"));

    // A verdict that is not a number reads as poor signal, so every lapse also shows that AAR has stayed finite.
    private IEnumerable<int> Lapse(IEnumerable<int>? meanwhile = null) => Steps(
        As(Wearer.Engaged, 50), Expect(AlertLevel.None), As(Wearer.Lapsed, 30), Expect(AlertLevel.Warning),
        meanwhile ?? [], As(Wearer.Engaged, 40), Expect(AlertLevel.None));

    private IEnumerable<int> CaughtUp() =>
        Until(() => store.Shifts.Alerts(store.Shifts.Latest()!.Id) is [.., var last] && last.Id == rig.AlertIds[^1], "the store has every alert");

    private IEnumerable<int> Delivered() =>
        Until(() => subscriber.Process.Lines.TakeLast(50).Any(line => line.Contains(rig.AlertIds[^1] + '"')), "the broker has every alert");

    private IEnumerable<int> Radio(Radio trouble, bool drop = false) => Steps(
        Do(() => rig.Headset.Radio = trouble), Do(() => (drop ? rig.Headset.DropLink : (Action)(() => { }))()), rig.Pass(random.Next(5, 60)),
        Do(() => rig.Headset.Radio = Soak.Radio.Good), rig.Pass(60), Lapse());

    private IEnumerable<int> Spoiled(Wearer wearer) => Steps(
        As(wearer, 25), Do(() => Assert.Equal(UnknownReason.PoorSignal, rig.State.Tick.Verdict.Reason)), Expect(AlertLevel.CheckHeadset), Lapse());

    private IEnumerable<int> Clench() => Lapse(As(Wearer.Clenching, 40).SelectMany(_ => Expect(AlertLevel.Warning)));

    private IEnumerable<int> Calibration()
    {
        Task started = ControlSocket.AskAsync(Folder, "calibrate", "{\"action\": \"start\"}");
        return Steps(
            Until(() => started.IsCompleted, "calibration starts"), As(Wearer.Railed, 40),
            Do(() => Assert.Contains("signal was lost", rig.State.Calibration!.Value.Instruction)), Lapse());
    }

    private IEnumerable<int> Model() => Steps(
        Do(() => store.Operators.Keep("sim", OperatorBook.Attention, store.Operators.ModelOf("sim", OperatorBook.Attention)!.File[..700], inUse: true)),
        HasFault("model"), As(Wearer.Engaged, 150), Lapse(),
        Do(() => store.Operators.RollBack("sim", OperatorBook.Attention)), HasFault("model", expected: false), Lapse());

    private IEnumerable<int> Gpio() => Steps(
        Do(() => rig.Chip.Busy.Add(rig.Settings.Outputs.GreenPin)), HasFault("outputs"), Lapse(), Do(rig.Chip.Busy.Clear),
            HasFault("outputs", expected: false));

    private IEnumerable<int> Hang() => Lapse(Do(() =>
    {
        rig.Clock.Advance(6);
        Eventually.True(() => rig.IsHigh(rig.Settings.Outputs.AmberPin) && !rig.IsHigh(rig.Settings.Outputs.BuzzerPin));
    }));

    private IEnumerable<int> Outage(Wire kind) => Steps(Do(() => wire.Set(kind)), Lapse(), Do(() => wire.Set(Wire.Good)), Delivered());

    private IEnumerable<int> Restart() => Steps(
        Delivered(), Do(() => wire.Set(Wire.Cut)), Lapse(Steps(Do(rig.Restart), rig.Pass(4), Expect(AlertLevel.Warning))), Do(() => wire.Set(Wire.Good)),
            Delivered());

    private IEnumerable<int> Disk() => Steps(
        Do(() => Sql("CREATE TRIGGER full_disk BEFORE INSERT ON seconds BEGIN SELECT RAISE(ABORT, 'database or disk is full'); END")),
        HasFault("store"), Lapse(), Do(() => Sql("DROP TRIGGER full_disk")), HasFault("store", expected: false));

    private IEnumerable<int> Clock() => Lapse(Do(() => rig.Clock.WallError = TimeSpan.FromDays(random.Next(-300, 300))));

    private IEnumerable<int> Overflow()
    {
        foreach (int step in Steps(Lapse(), Delivered(), Do(() => wire.Set(Wire.Cut)), HasFault("mqtt")))
            yield return step;
        int first = rig.AlertIds.Count;
        while (rig.AlertIds.Count - first < Outbox.MaxAlerts + 20)
        {
            foreach (int step in Steps(As(Wearer.Lapsed, 9), As(Wearer.Engaged, 9), CaughtUp()))
                yield return step;
        }

        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        string counted = http.GetStringAsync($"{rig.Pages}metrics").GetAwaiter().GetResult().Split('\n')
            .Single(line => line.StartsWith("attention_alerts_dropped_total", StringComparison.Ordinal));
        Dropped.AddRange(rig.AlertIds[first..^Outbox.MaxAlerts]);
        Assert.Equal(Dropped.Count, int.Parse(counted.Split(' ')[1], CultureInfo.InvariantCulture));
        wire.Set(Wire.Good);
        foreach (int step in Delivered())
            yield return step;
    }

    private void Sql(string statement)
    {
        using var connection = new SqliteConnection($"Data Source={Path.Combine(Folder, ShiftStore.FileName)};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(statement, connection);
        command.ExecuteNonQuery();
    }
}
