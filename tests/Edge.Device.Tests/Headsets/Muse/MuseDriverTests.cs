using System.Collections.Concurrent;
using System.Text;
using Edge.Device.Headsets;
using Edge.Device.Headsets.Muse;
using Edge.Device.Tests.Bluetooth;
using static Edge.Device.Headsets.Muse.MuseProtocol;
using static Edge.Device.Tests.Bluetooth.PatientClock;

namespace Edge.Device.Tests.Headsets.Muse;

public sealed class MuseDriverTests : IDisposable
{
    private readonly PatientClock _clock = new();
    private readonly HeardHeadset _heard = new();
    private readonly ConcurrentQueue<string> _commands = [];
    private readonly CancellationTokenSource _stop = new();
    private FakeBlueZ _bluez = null!;
    private string? _version = """{"ap":"headset","hw":"9.9","fw":"1.2"}""";

    public void Dispose()
    {
        _stop.Dispose();
        _bluez?.Dispose();
    }

    [SkippableFact]
    public async Task A_classic_Muse_is_started_kept_alive_and_released()
    {
        await SwitchOn([Control, Telemetry, .. ClassicEeg]);
        var stream = await Streaming();
        _bluez.Notify(Telemetry, [0, 0, 100, .. new byte[17]]);
        await Until(() => _heard.BatteryPercent == 50);
        await _clock.Expire(10);
        await Until(() => _commands.Contains("k"));
        await _stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => stream);

        Assert.Equal(["v1", "h", "p21", "s", "d", "k"], _commands);
        Assert.Equal(Enumerable.Range(0, 4).Select(MusePackets.ClassicMicrovolts), _heard.Microvolts[..4]);
        await Until(() => _bluez.Calls.Contains(("Disconnect", FakeBlueZ.Device)));
    }

    [SkippableFact]
    public async Task An_Athena_is_known_by_its_characteristic_and_started_its_own_way()
    {
        await SwitchOn([Control, .. AthenaData]);
        var stream = await Streaming();
        await Until(() => _commands.Count == 9);
        await _stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => stream);
        Assert.Equal(["v6", "s", "h", "p21", "s", "dc001", "dc001", "L1", "s"], _commands);
        Assert.Equal((4, 81), (_heard.SampleCount, _heard.BatteryPercent));
    }

    [SkippableTheory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_characteristic_that_the_EEG_does_not_need_may_refuse_to_notify(bool athena)
    {
        await SwitchOn(athena ? [Control, .. AthenaData] : [Control, Telemetry, .. ClassicEeg]);
        _bluez.CannotNotify = [AthenaData[1], Telemetry];
        var stream = Stream(_heard);
        await Until(() => _heard.SampleCount > 0 || stream.IsCompleted);
        _bluez.Set(FakeBlueZ.Device, "Connected", false);
        await stream;
        Assert.Equal(athena ? 4 : 12, _heard.SampleCount);
    }

    [SkippableFact]
    public async Task A_hundred_reconnects_give_each_sample_once_and_keep_nothing()
    {
        await SwitchOn([Control, .. ClassicEeg]);
        List<WeakReference> listeners = [];
        for (int i = 0; i < 100; i++)
            listeners.Add(await ConnectOnce());
        await Until(() =>
        {
            GC.Collect();
            return !listeners.SkipLast(10).Any(listener => listener.IsAlive);
        });
    }

    [SkippableFact]
    public async Task A_link_that_another_program_is_using_is_listened_to_and_left_alone()
    {
        await SwitchOn([Control, .. ClassicEeg]);
        _bluez.Set(FakeBlueZ.Device, "Connected", true);
        _bluez.Set(FakeBlueZ.Characteristic(Control), "Notifying", true);
        var stream = Stream(_heard);
        await _clock.Expire(2);
        await Until(() => _bluez.Calls.Count(call => call.Method == "StartNotify") == 5);
        _bluez.Written(Command("d"));
        await Until(() => _heard.SampleCount == 12);
        await _stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => stream);
        Assert.Equal(["GetManagedObjects", "StartNotify"], _bluez.Calls.Select(call => call.Method).Distinct());
    }

    [SkippableFact]
    public async Task The_next_stations_headset_is_never_taken()
    {
        await SwitchOn([Control, .. ClassicEeg]);
        _bluez.InRange = false;
        var stream = Stream(_heard);
        await _clock.Expire(15);
        await Fails(stream, "was not found");
        Assert.DoesNotContain(_bluez.Calls, call => call.Method == "Connect");
    }

    [SkippableFact]
    public async Task Connect_and_disconnect_that_never_return_are_given_up()
    {
        await SwitchOn([Control, .. ClassicEeg]);
        _bluez.NeverAnswers = ["Connect", "Disconnect"];
        var stream = Stream(_heard);
        await _clock.Expire(20);
        await _clock.Expire(4);
        await Fails(stream, "did not answer in time (Connect)");
    }

    [SkippableFact]
    public async Task A_restart_of_bluetoothd_ends_the_run_and_the_next_one_clears_the_old_link()
    {
        await SwitchOn([Control, .. ClassicEeg]);
        var stream = await Streaming();
        _bluez.StopService();
        await Fails(stream, "service stopped");
        await Fails(Stream(_heard), "service is not running");

        await _bluez.StartServiceAsync();
        _bluez.Calls.Clear();
        await ConnectOnce();
        Assert.Equal(["Disconnect", "Connect"],
            _bluez.Calls.Select(call => call.Method).Where(name => name.EndsWith("onnect", StringComparison.Ordinal)).Take(2));
    }

    [SkippableFact]
    public async Task An_adapter_that_vanishes_ends_the_run()
    {
        await SwitchOn([Control, .. ClassicEeg]);
        var stream = await Streaming();
        _bluez.Remove(FakeBlueZ.Adapter);
        await Fails(stream, "unplugged");
        await Fails(Stream(_heard), "no Bluetooth adapter");
    }

    [SkippableFact]
    public async Task An_adapter_that_is_off_is_switched_on_unless_it_is_blocked()
    {
        await SwitchOn([Control, .. ClassicEeg]);
        _bluez.Set(FakeBlueZ.Adapter, "Powered", false);
        _bluez.Refuses = ("Set", "org.bluez.Error.Failed");
        await Fails(Stream(_heard), "rfkill unblock");
        _bluez.Refuses = null;
        await ConnectOnce();
    }

    [SkippableTheory]
    [InlineData("GetManagedObjects", "org.freedesktop.DBus.Error.AccessDenied", "bluetooth group")]
    [InlineData("StartDiscovery", "org.bluez.Error.NotReady", "adapter is off")]
    [InlineData("Connect", "org.bluez.Error.Failed", "Connect: Failed, as the test asked")]
    public async Task A_refusal_is_explained(string method, string error, string explanation)
    {
        await SwitchOn([Control, .. ClassicEeg]);
        _bluez.Refuses = (method, error);
        await Fails(Stream(_heard), explanation);
    }

    [SkippableTheory]
    [InlineData(false, "\"Muse-?[2J\" (00:55:DA:00:00:01) is not a supported Muse")]
    [InlineData(true, "hardware 9.9, firmware 1.2, is not a supported Muse")]
    public async Task Another_model_is_refused_by_name(bool hasControl, string message)
    {
        await SwitchOn(hasControl ? [Control] : [], name: "Muse-\e[2J");
        await Fails(Stream(_heard), message);
        await Until(() => _bluez.Calls.Contains(("RemoveDevice", FakeBlueZ.Adapter)));
    }

    [SkippableFact]
    public async Task A_Muse_in_its_boot_loader_is_restarted()
    {
        _version = """{"ap":"bootloader"}""";
        await SwitchOn([Control]);
        await Fails(Stream(_heard), "boot loader");
        Assert.Equal(["v1", "*1"], _commands);
    }

    [SkippableFact]
    public async Task A_Muse_that_does_not_say_its_version_still_streams()
    {
        _version = null;
        await SwitchOn([Control, .. ClassicEeg]);
        var stream = Stream(_heard);
        await _clock.Expire(2);
        await Until(() => _heard.SampleCount == 12);
        _bluez.Set(FakeBlueZ.Device, "Connected", false);
        await stream;
    }

    [SkippableFact]
    public async Task An_Athena_on_a_link_too_narrow_for_its_packets_is_refused()
    {
        await SwitchOn([Control, .. AthenaData]);
        _bluez.Set(FakeBlueZ.Characteristic(AthenaData[0]), "MTU", (ushort)23);
        await Fails(Stream(_heard), "MTU of 247, but the link has 23");
    }

    [SkippableFact]
    public async Task An_unknown_adapter_is_refused_with_the_ones_there_are()
    {
        await SwitchOn([]);
        await Fails(HeadsetFinder.ScanAsync(_bluez.Target.Radio with { Adapter = "hci0" }, TimeSpan.Zero, _clock, _stop.Token), "one of: hci3");
    }

    private static async Task Fails(Task stream, string words) =>
        Assert.Contains(words, (await Assert.ThrowsAsync<HeadsetException>(() => stream.WaitAsync(TimeSpan.FromMinutes(2)))).Message);

    private Task Stream(HeardHeadset listener) => new MuseDriver(_bluez.Target, _clock).StreamAsync(listener, _stop.Token);

    private async Task<Task> Streaming()
    {
        var stream = Stream(_heard);
        await Until(() => _heard.SampleCount > 0);
        return stream;
    }

    private async Task<WeakReference> ConnectOnce()
    {
        var listener = new HeardHeadset();
        var stream = Stream(listener);
        await Until(() => listener.SampleCount > 0);
        _bluez.Set(FakeBlueZ.Device, "Connected", false);
        await stream;
        Assert.Equal(12, listener.SampleCount);
        return new WeakReference(listener);
    }

    private async Task SwitchOn(string[] characteristics, string name = "Muse-0001")
    {
        _bluez = await FakeBlueZ.StartAsync(name, characteristics);
        _bluez.Written = bytes =>
        {
            string command = Encoding.ASCII.GetString(bytes[1..^1]);
            _commands.Enqueue(command);
            foreach (byte[] fragment in MusePackets.Reply(
                command switch { "v1" or "v6" => _version ?? "", "s" => """{"bp":81}""", _ => "" }))
                _bluez.Notify(Control, fragment);
            if (command == "L1")
                _bluez.Notify(AthenaData[0], MusePackets.Athena(0, 0));
            // Every notification comes twice.
            foreach (int channel in command == "d" ? (int[])[0, 0, 1, 1, 2, 2, 3, 3] : [])
                _bluez.Notify(ClassicEeg[channel], MusePackets.Classic(7, channel));
        };
    }
}
