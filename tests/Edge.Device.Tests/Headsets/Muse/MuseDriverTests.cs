using System.Collections.Concurrent;
using System.Text;
using Edge.Device.Bluetooth;
using Edge.Device.Headsets;
using Edge.Device.Headsets.Muse;
using Edge.Device.Tests.Bluetooth;
using static Edge.Device.Headsets.Muse.MuseProtocol;
using static Edge.Device.Tests.Bluetooth.PatientClock;

namespace Edge.Device.Tests.Headsets.Muse;

public sealed class MuseDriverTests : IDisposable
{
    private readonly PatientClock clock = new();
    private readonly HeardHeadset heard = new();
    private readonly ConcurrentQueue<string> commands = [];
    private readonly CancellationTokenSource stop = new();
    private FakeBlueZ bluez = null!;
    private string? version = """{"ap":"headset","hw":"9.9","fw":"1.2"}""";

    public void Dispose()
    {
        stop.Dispose();
        bluez?.Dispose();
    }

    [SkippableFact]
    public async Task A_classic_Muse_is_started_kept_alive_and_released()
    {
        await SwitchOn([Control, Telemetry, .. ClassicEeg]);
        var stream = await Streaming();
        bluez.Notify(Telemetry, [0, 0, 100, .. new byte[17]]);
        await Until(() => heard.BatteryPercent == 50);
        await clock.Expire(10);
        await Until(() => commands.Contains("k"));
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => stream);

        Assert.Equal(["v1", "h", "p21", "s", "d", "k"], commands);
        Assert.Equal(Enumerable.Range(0, 4).Select(MusePackets.ClassicMicrovolts), heard.Microvolts[..4]);
        await Until(() => bluez.Calls.Contains(("Disconnect", FakeBlueZ.Device)));
    }

    [SkippableFact]
    public async Task An_Athena_is_known_by_its_characteristic_and_started_its_own_way()
    {
        await SwitchOn([Control, .. AthenaData]);
        var stream = await Streaming();
        await Until(() => commands.Count == 9);
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => stream);
        Assert.Equal(["v6", "s", "h", "p21", "s", "dc001", "dc001", "L1", "s"], commands);
        Assert.Equal((4, 81), (heard.SampleCount, heard.BatteryPercent));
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
        bluez.Set(FakeBlueZ.Device, "Connected", true);
        bluez.Set(FakeBlueZ.Characteristic(Control), "Notifying", true);
        var stream = Stream(heard);
        await clock.Expire(2);
        await Until(() => bluez.Calls.Count(call => call.Method == "StartNotify") == 5);
        bluez.Written(Command("d"));
        await Until(() => heard.SampleCount == 12);
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => stream);
        Assert.Equal(["GetManagedObjects", "StartNotify"], bluez.Calls.Select(call => call.Method).Distinct());
    }

    [SkippableFact]
    public async Task The_next_stations_headset_is_never_taken()
    {
        await SwitchOn([Control, .. ClassicEeg]);
        bluez.InRange = false;
        var stream = Stream(heard);
        await clock.Expire(15);
        await Fails(stream, "was not found");
        Assert.DoesNotContain(bluez.Calls, call => call.Method == "Connect");
    }

    [SkippableFact]
    public async Task Connect_and_disconnect_that_never_return_are_given_up()
    {
        await SwitchOn([Control, .. ClassicEeg]);
        bluez.NeverAnswers = ["Connect", "Disconnect"];
        var stream = Stream(heard);
        await clock.Expire(20);
        await clock.Expire(4);
        await Fails(stream, "did not answer in time (Connect)");
    }

    [SkippableFact]
    public async Task A_restart_of_bluetoothd_ends_the_run_and_the_next_one_clears_the_old_link()
    {
        await SwitchOn([Control, .. ClassicEeg]);
        var stream = await Streaming();
        bluez.StopService();
        await Fails(stream, "service stopped");
        await Fails(Stream(heard), "service is not running");

        await bluez.StartServiceAsync();
        bluez.Calls.Clear();
        await ConnectOnce();
        Assert.Equal(["Disconnect", "Connect"], bluez.Calls.Select(call => call.Method).Where(name => name.EndsWith("onnect", StringComparison.Ordinal)).Take(2));
    }

    [SkippableFact]
    public async Task An_adapter_that_vanishes_ends_the_run()
    {
        await SwitchOn([Control, .. ClassicEeg]);
        var stream = await Streaming();
        bluez.Remove(FakeBlueZ.Adapter);
        await Fails(stream, "unplugged");
        await Fails(Stream(heard), "no Bluetooth adapter");
    }

    [SkippableFact]
    public async Task An_adapter_that_is_off_is_switched_on_unless_it_is_blocked()
    {
        await SwitchOn([Control, .. ClassicEeg]);
        bluez.Set(FakeBlueZ.Adapter, "Powered", false);
        bluez.Refuses = ("Set", "org.bluez.Error.Failed");
        await Fails(Stream(heard), "rfkill unblock");
        bluez.Refuses = null;
        await ConnectOnce();
    }

    [SkippableTheory]
    [InlineData("GetManagedObjects", "org.freedesktop.DBus.Error.AccessDenied", "bluetooth group")]
    [InlineData("StartDiscovery", "org.bluez.Error.NotReady", "adapter is off")]
    [InlineData("Connect", "org.bluez.Error.Failed", "Connect: Failed, as the test asked")]
    public async Task A_refusal_is_explained(string method, string error, string explanation)
    {
        await SwitchOn([Control, .. ClassicEeg]);
        bluez.Refuses = (method, error);
        await Fails(Stream(heard), explanation);
    }

    [SkippableTheory]
    [InlineData(false, "\"Muse-?[2J\" (00:55:DA:00:00:01) is not a supported Muse")]
    [InlineData(true, "hardware 9.9, firmware 1.2, is not a supported Muse")]
    public async Task Another_model_is_refused_by_name(bool hasControl, string message)
    {
        await SwitchOn(hasControl ? [Control] : [], name: "Muse-\e[2J");
        await Fails(Stream(heard), message);
        await Until(() => bluez.Calls.Contains(("RemoveDevice", FakeBlueZ.Adapter)));
    }

    [SkippableFact]
    public async Task A_Muse_in_its_boot_loader_is_restarted()
    {
        version = """{"ap":"bootloader"}""";
        await SwitchOn([Control]);
        await Fails(Stream(heard), "boot loader");
        Assert.Equal(["v1", "*1"], commands);
    }

    [SkippableFact]
    public async Task A_Muse_that_does_not_say_its_version_still_streams()
    {
        version = null;
        await SwitchOn([Control, .. ClassicEeg]);
        var stream = Stream(heard);
        await clock.Expire(2);
        await Until(() => heard.SampleCount == 12);
        bluez.Set(FakeBlueZ.Device, "Connected", false);
        await stream;
    }

    [SkippableFact]
    public async Task An_Athena_on_a_link_too_narrow_for_its_packets_is_refused()
    {
        await SwitchOn([Control, .. AthenaData]);
        bluez.Set(FakeBlueZ.Characteristic(AthenaData[0]), "MTU", (ushort)23);
        await Fails(Stream(heard), "MTU of 247, but the link has 23");
    }

    [SkippableFact]
    public async Task An_unknown_adapter_is_refused_with_the_ones_there_are()
    {
        await SwitchOn([]);
        await Fails(BlueZ.ConnectAsync(bluez.Target.Radio with { Adapter = "hci0" }, clock, stop.Token), "one of: hci3");
    }

    private static async Task Fails(Task stream, string words) =>
        Assert.Contains(words, (await Assert.ThrowsAsync<HeadsetException>(() => stream.WaitAsync(TimeSpan.FromMinutes(2)))).Message);

    private Task Stream(HeardHeadset listener) => new MuseDriver(bluez.Target, clock).StreamAsync(listener, stop.Token);

    private async Task<Task> Streaming()
    {
        var stream = Stream(heard);
        await Until(() => heard.SampleCount > 0);
        return stream;
    }

    private async Task<WeakReference> ConnectOnce()
    {
        var listener = new HeardHeadset();
        var stream = Stream(listener);
        await Until(() => listener.SampleCount > 0);
        bluez.Set(FakeBlueZ.Device, "Connected", false);
        await stream;
        Assert.Equal(12, listener.SampleCount);
        return new WeakReference(listener);
    }

    private async Task SwitchOn(string[] characteristics, string name = "Muse-0001")
    {
        bluez = await FakeBlueZ.StartAsync(name, characteristics);
        bluez.Written = bytes =>
        {
            string command = Encoding.ASCII.GetString(bytes[1..^1]);
            commands.Enqueue(command);
            foreach (byte[] fragment in MusePackets.Reply(command switch { "v1" or "v6" => version ?? "", "s" => """{"bp":81}""", _ => "" }))
                bluez.Notify(Control, fragment);
            if (command == "L1")
                bluez.Notify(AthenaData[0], MusePackets.Athena(0, 0));
            // Every notification comes twice.
            foreach (int channel in command == "d" ? (int[])[0, 0, 1, 1, 2, 2, 3, 3] : [])
                bluez.Notify(ClassicEeg[channel], MusePackets.Classic(7, channel));
        };
    }
}
