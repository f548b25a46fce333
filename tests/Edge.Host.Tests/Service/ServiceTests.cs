using System.Net.Sockets;
using System.Runtime.Versioning;
using System.Text;
using Edge.Config;
using Edge.Device.Headsets;
using Edge.Device.Outputs.Gpio;
using Edge.Device.Voice;
using Edge.Dsp.Signals;
using Edge.Host.Service;
using Edge.Host.Tests.Support;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Station.Diagnostics;
using Edge.Station.Messages;
using Edge.Station.Outputs;
using Edge.Storage.Shifts;

namespace Edge.Host.Tests.Service;

[UnsupportedOSPlatform("windows")]
public sealed class ServiceTests : IDisposable
{
    private readonly ScratchFolder _folder = new();

    [Fact]
    public async Task The_watchdog_is_fed_once_for_each_tick_and_not_at_all_by_a_stuck_pipeline()
    {
        using var manager =
            new Socket(AddressFamily.Unix, SocketType.Dgram, ProtocolType.Unspecified) { ReceiveTimeout = (int)Eventually.Patience.TotalMilliseconds };
        manager.Bind(new UnixDomainSocketEndPoint(_folder["notify"]));
        byte[] buffer = new byte[256];
        string Next() => Encoding.ASCII.GetString(buffer, 0, manager.Receive(buffer));

        using var systemd = new Systemd(_folder["notify"], "10000000");
        var feed = new StickingFeed(Workbench.Simulated(3.5, _ => 0));
        var settings = Settings.Parse($"display.enabled = false\n{Workbench.Embedded}", "test", _folder.Root);
        await using var run =
            new LaunchedStation(new(settings, ShiftSource.Simulated, (_, _) => feed) { IsLive = true, LogOutput = TextWriter.Null }, systemd, default);
        await feed.Stuck.Task;
        systemd.Stopping();
        string[] heard = [Next(), Next(), Next(), Next()];
        feed.Freed.SetResult();
        Assert.Equal(["READY=1\nWATCHDOG_USEC=10000000\nWATCHDOG=1", "WATCHDOG=1", "WATCHDOG=1", "STOPPING=1"], heard);
    }

    [Fact]
    public void A_line_that_worked_before_counts_against_a_config_even_while_another_is_broken()
    {
        Fault[] none = WithBusy(), green = WithBusy(17), greenAndBuzzer = WithBusy(17, 12), noChip = WithBusy(17, 27, 22, 23, 24, 12);
        Assert.All([(green, none), (greenAndBuzzer, green), (noChip, green)], pair => Assert.Single(ConfigBlame.NewSince(pair.Item2, pair.Item1)));
        Assert.All([(green, green), (green, greenAndBuzzer), (green, noChip), (none, green)], pair => Assert.Empty(ConfigBlame.NewSince(pair.Item2, pair.Item1)));
    }

    [Fact]
    public void A_warning_is_spoken_and_repeated_until_it_is_answered_and_a_caution_is_not()
    {
        string program = _folder.Write("espeak", $"#!/bin/sh\necho \"$$ $*\" >>'{_folder.Write("said", "")}'\nexec sleep 600\n");
        File.SetUnixFileMode(program, UnixFileMode.UserRead | UnixFileMode.UserExecute);
        string[] Said() => File.ReadAllLines(_folder["said"]);
        using var log = new Log(TextWriter.Null);
        using (var voice = new SpokenWarnings(new Speaker("usb") { Program = program }, new FaultBoard(log)))
        {
            void Ticks(int count, AlertLevel level, bool acknowledged = false)
            {
                for (int i = 0; i < count; i++)
                    voice.OnState(new StateMessage { Tick = new Tick { Channels = [], Alert = new(level, AlertCause.Inattention, acknowledged) } });
            }
            Ticks(20, AlertLevel.Caution);
            Ticks(11, AlertLevel.Warning);
            Eventually.True(() => Said().Length == 1);
            Ticks(1, AlertLevel.Warning);
            Eventually.True(() => Said().Length == 2);
            Ticks(30, AlertLevel.Warning, acknowledged: true);
            Eventually.True(() => Said().All(line => !Directory.Exists($"/proc/{line.Split(' ')[0]}")));
        }
        Assert.Equal(Enumerable.Repeat($"-s 130 -d usb -- {SpokenWarnings.Line}", 2), Said().Select(line => line.Split(' ', 2)[1]));
    }

    public void Dispose() => _folder.Dispose();

    private Fault[] WithBusy(params int[] pins)
    {
        var chip = new FakeGpioChip();
        chip.Busy.UnionWith(pins);
        using var panel =
            new GpioPanel(Panels.WiringOf(Settings.Parse("", "test", _folder.Root).Outputs), () => chip, _ => throw new IOException(), TimeProvider.System);
        return panel.Fault is null ? [] : [new(FaultPart.Outputs, panel.Fault, panel.BrokenLines)];
    }

    private sealed class StickingFeed(Eeg eeg) : ISignalFeed
    {
        public TaskCompletionSource Stuck { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public TaskCompletionSource Freed { get; } = new();

        public LinkStatus Link => new(LinkState.Connected);

        public bool Deliver(ISignalSink sink, TimeSpan wait)
        {
            sink.Open(eeg.Layout);
            sink.Samples(eeg.Microvolts);
            Stuck.SetResult();
            Freed.Task.Wait();
            return false;
        }

        public void Dispose() => Freed.TrySetResult();
    }
}
