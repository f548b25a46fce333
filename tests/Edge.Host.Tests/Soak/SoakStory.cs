using System.Globalization;
using Edge.Host.Tests.Support;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Network.Mqtt;
using Edge.Station.Commands;
using Edge.Station.Messages;
using Edge.Storage.Shifts;
using Microsoft.Data.Sqlite;
using static Edge.Host.Tests.Soak.SoakRig;

namespace Edge.Host.Tests.Soak;

/// <summary>Episodes of a few minutes. Each has one lapse, and one fault that strikes at a random moment during it.</summary>
internal sealed class SoakStory(SoakRig rig, FlakyWire wire, Subscriber subscriber, ShiftStore store, SmallDisk disk, Random random)
{
    private const double MustSoundWithinSeconds = 45;

    /// <summary>The alerts that overflowed the outbox.</summary>
    public List<string> Dropped { get; } = [];

    public Dictionary<string, int> Injected { get; } = [];

    /// <summary>Each lapse ends with one press on a warning. The story counts them, so the count owes nothing to the daemon.</summary>
    public int Lapses { get; private set; }

    private string Folder => rig.Settings.Station.DataFolder;

    public IEnumerable<int> Tell(double hours, Action afterRound)
    {
        (string Name, Func<IEnumerable<int>> Play)[] faults =
        [
            ("link silent", () => Radio(Soak.Radio.Silent)), ("connect hangs", () => Radio(Soak.Radio.Hanging, drop: true)),
            ("wrong model", () => Radio(Soak.Radio.WrongModel, drop: true)), ("packets twice", () => Radio(Soak.Radio.Repeating, drop: true)),
            ("packets lost", () => Radio(Soak.Radio.Lossy)), ("a third of the rate", () => Lapse(rig.Pass(20, pace: 1 / 3.0), strikesAfter: 25)),
            ("noise", () => Spoiled(Wearer.Noise)), ("railed", () => Spoiled(Wearer.Railed)), ("clench", () => Lapse(As(Wearer.Clenching, 40))),
            ("calibration fails", Calibration), ("model cut short", Model), ("line busy", Gpio), ("hung pipeline", Hang),
            ("broker dies", () => Outage(Wire.Cut)), ("broker deaf", () => Outage(Wire.Stalled)), ("restart in an outage", Restart),
            ("disk full", () => Disk(meanwhile: [])), ("config applied on a full disk", () => Disk(Do(rig.ApplyConfig))), ("clock jumps", Clock),
        ];

        IEnumerable<int> Round()
        {
            random.Shuffle(faults);
            return faults.SelectMany(fault =>
            {
                Injected[fault.Name] = Injected.GetValueOrDefault(fault.Name) + 1;
                rig.Episode = fault.Name;
                return rig.Pass(random.Next(20, 90)).Concat(Lazy(fault.Play)).Concat(Lazy(CaughtUp));
            });
        }

        foreach (int step in rig.Pass(140).Concat(Lazy(Overflow)).Concat(Lazy(Round)))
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

    private void Check(bool holds, string what) => Assert.True(holds, $"{rig.Episode}: {what}. It shows {rig.State.Tick.Alert} and {rig.State.Tick.Verdict}.");

    // The signal goes on meanwhile, since the faults of the store and the pins show only when they are used.
    private IEnumerable<int> HasFault(FaultPart part, bool expected = true) =>
        Until(() => rig.State.Faults!.Any(fault => fault.Part == part) == expected, $"the fault {part} is {expected}").SelectMany(_ => rig.Pass(0.2));

    /// <summary>The operator drifts off, the fault strikes, and whatever it does, a sound must come in time and last until they press.</summary>
    private IEnumerable<int> Lapse(IEnumerable<int> fault, int? strikesAfter = null)
    {
        double onsetHours = rig.Clock.Hours;
        foreach (int step in Steps(As(Wearer.Lapsed, strikesAfter ?? random.Next(0, 25)), fault, As(Wearer.Lapsed, 60)))
        {
            yield return step;
            if ((rig.Clock.Hours - onsetHours) * 3600 > MustSoundWithinSeconds)
                Check(rig.State.Tick.Alert.IsSounding && !rig.IsHigh(rig.Settings.Outputs.GreenPin), "nothing is sounding");
        }

        // A verdict that is not a number reads as poor signal, so this also shows that AAR has stayed finite.
        Check(rig.State.Tick is { Watch.IsEscalated: true, Verdict.State: AttentionState.Inattentive }, "the lapse is not escalated");
        Lapses++;
        foreach (int step in Steps(As(Wearer.Engaged, 30), rig.Press(), rig.Pass(40)))
            yield return step;
        Check(rig.State.Tick.Alert.Level == AlertLevel.None, "the alert did not clear");
    }

    private IEnumerable<int> CaughtUp() =>
        Until(() => store.Shifts.Alerts(store.Shifts.Latest()!.Id) is [.., var last] && last.Id == rig.AlertIds[^1], "the store has every alert");

    private IEnumerable<int> Delivered() =>
        Until(() => subscriber.Process.Lines.TakeLast(50).Any(line => line.Contains(rig.AlertIds[^1] + '"')), "the broker has every alert");

    private IEnumerable<int> Radio(Radio trouble, bool drop = false) => Lapse(Steps(
        Do(() => rig.Headset.Radio = trouble),
        drop ? Do(rig.Headset.DropLink) : [],
        rig.Pass(random.Next(5, 60)),
        Do(() => rig.Headset.Radio = Soak.Radio.Good),
        rig.Pass(60)));

    private IEnumerable<int> Spoiled(Wearer wearer) =>
        Lapse(Steps(As(wearer, 25), Do(() => Check(rig.State.Tick.Verdict.Reason == UnknownReason.PoorSignal, "it passes for signal"))));

    // A calibration is refused during an alert, so here the lapse follows hard on the fault.
    private IEnumerable<int> Calibration()
    {
        Task started = ControlSocket.AskAsync(Folder, "calibrate", "{\"action\": \"start\"}");
        return Steps(
            Until(() => started.IsCompleted, "calibration starts"), As(Wearer.Railed, 40),
            Do(() => Assert.Contains("signal was lost", rig.State.Calibration!.Value.Instruction)), Lapse(rig.Pass(10)));
    }

    private IEnumerable<int> Model() => Lapse(Steps(
        Do(() => store.Operators.Keep("sim", OperatorBook.Attention, store.Operators.ModelOf("sim", OperatorBook.Attention)!.File[..700], inUse: true)),
        HasFault(FaultPart.Model), rig.Pass(40), Do(() => store.Operators.RollBack("sim", OperatorBook.Attention)),
        HasFault(FaultPart.Model, expected: false)));

    // A line is found busy only when it is driven, and green is not driven during a lapse.
    private IEnumerable<int> Gpio() => Steps(
        Do(() => rig.Chip.Busy.Add(rig.Settings.Outputs.GreenPin)), HasFault(FaultPart.Outputs),
        Do(() => rig.Chip.Levels[rig.Settings.Outputs.GreenPin] = false),
        Lapse(Steps(rig.Pass(20), Do(rig.Chip.Busy.Clear), HasFault(FaultPart.Outputs, expected: false))));

    private IEnumerable<int> Hang() => Lapse(strikesAfter: 35, fault: Do(() =>
    {
        rig.Clock.Advance(6);
        Eventually.True(() =>
        {
            rig.Clock.Advance(0.1);
            return rig.IsHigh(rig.Settings.Outputs.AmberPin) && rig.IsHigh(rig.Settings.Outputs.BuzzerPin);
        });
    }));

    private IEnumerable<int> Outage(Wire kind) => Steps(Lapse(Do(() => wire.Set(kind))), Do(() => wire.Set(Wire.Good)), Delivered());

    private IEnumerable<int> Restart() =>
        Steps(Delivered(), Do(() => wire.Set(Wire.Cut)), Lapse(Do(rig.Restart)), Do(() => wire.Set(Wire.Good)), Delivered());

    private IEnumerable<int> Disk(IEnumerable<int> meanwhile) =>
        Steps(Lapse(Steps(Do(FillTheDisk), HasFault(FaultPart.Store), Delivered(), meanwhile)), Do(disk.Free), HasFault(FaultPart.Store, expected: false));

    private IEnumerable<int> Clock() => Lapse(Steps(Do(() => rig.Clock.WallError = TimeSpan.FromDays(random.Next(-300, 300))), Do(rig.Restart)));

    private IEnumerable<int> Overflow()
    {
        foreach (int step in Steps(Lapse([]), Delivered(), Do(() => wire.Set(Wire.Cut)), HasFault(FaultPart.Mqtt)))
            yield return step;
        int first = rig.AlertIds.Count;
        while (rig.AlertIds.Count - first < Outbox.MaxAlerts + 20)
        {
            foreach (int step in Steps(As(Wearer.Lapsed, 9), As(Wearer.Engaged, 16), CaughtUp()))
                yield return step;
            Check(!rig.State.Tick.Watch.IsEscalated, "brief lapses were escalated");
        }
        foreach (int step in rig.Pass(30))
            yield return step;

        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        string counted = http.GetStringAsync($"{rig.Pages}metrics").GetAwaiter().GetResult().Split('\n')
            .Single(line => line.StartsWith("attention_alerts_dropped_total", StringComparison.Ordinal));
        Dropped.AddRange(rig.AlertIds[first..^Outbox.MaxAlerts]);
        Assert.Equal(Dropped.Count, int.Parse(counted.Split(' ')[1], CultureInfo.InvariantCulture));
        wire.Set(Wire.Good);
        foreach (int step in Delivered())
            yield return step;
    }

    // The log keeps its room on the disk until it is emptied, and would take minutes of writes.
    private void FillTheDisk()
    {
        using var connection = new SqliteConnection($"Data Source={Path.Combine(Folder, ShiftStore.FileName)};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand("PRAGMA wal_checkpoint(TRUNCATE)", connection);
        command.ExecuteNonQuery();
        disk.Fill();
    }
}
