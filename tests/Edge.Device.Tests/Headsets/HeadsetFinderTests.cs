using Edge.Device.Headsets;
using Edge.Device.Tests.Bluetooth;
using Tmds.DBus.Protocol;

namespace Edge.Device.Tests.Headsets;

public class HeadsetFinderTests
{
    private readonly PatientClock _clock = new();

    [SkippableFact]
    public async Task A_scan_lists_what_it_hears_with_the_nearest_first()
    {
        using var bluez = await FakeBlueZ.StartAsync("MindWave Mobile", []);
        var scan = HeadsetFinder.ScanAsync(bluez.Target.Radio, TimeSpan.FromSeconds(7), _clock, default);
        await _clock.Expire(7);
        Assert.Equal([new(FakeBlueZ.Neighbour, "Muse-NEXT", "muse", -30, false),
            new(FakeBlueZ.Address, "MindWave Mobile", "thinkgear", -60, false)],
            await scan);
    }

    [SkippableFact]
    public async Task The_PIN_is_given_for_the_chosen_headset_alone()
    {
        using var bluez = await FakeBlueZ.StartAsync("MindSet", []);
        bluez.NeverAnswers = ["Pair"];
        var pairing = HeadsetFinder.PairAsync(bluez.Target, "1234", _clock, default);
        await PatientClock.Until(() => bluez.Calls.Contains(("Pair", FakeBlueZ.Device)));
        Assert.Equal("1234", await bluez.AskForPinAsync(FakeBlueZ.Device));
        await Assert.ThrowsAsync<DBusErrorReplyException>(() => bluez.AskForPinAsync($"{FakeBlueZ.Adapter}/dev_00_00"));
        await _clock.Expire(60);
        await Assert.ThrowsAsync<HeadsetException>(() => pairing);
    }

    [SkippableTheory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task A_dual_mode_headset_is_paired_over_classic_Bluetooth_even_after_a_Low_Energy_pairing(bool pairedOverLowEnergy)
    {
        using var bluez = await FakeBlueZ.StartAsync("MindWave Mobile", []);
        bluez.Set(FakeBlueZ.Device, "Paired", pairedOverLowEnergy);
        await HeadsetFinder.PairAsync(bluez.Target, "0000", _clock, default);
        await PatientClock.Until(() => bluez.Calls.Contains(("Pair", FakeBlueZ.Device)));

        string[] steps = [.. bluez.Calls.Select(call => call.Method).Where(method => method is "RemoveDevice" or "StartDiscovery" or "Pair")];
        Assert.Equal(["RemoveDevice", "StartDiscovery", "Pair"], steps[^3..]);
        Assert.Equal("bredr", bluez.Transports.Last());
    }

    [SkippableTheory]
    [InlineData("MindWave Mobile", "00001101-0000-1000-8000-00805f9b34fb")]
    [InlineData("Keyboard", "00001124-0000-1000-8000-00805f9b34fb")]
    public async Task A_pairing_that_works_is_left_alone(string name, string service)
    {
        using var bluez = await FakeBlueZ.StartAsync(name, []);
        bluez.Set(FakeBlueZ.Device, "Paired", true);
        bluez.Set(FakeBlueZ.Device, "UUIDs", VariantValue.Array(new[] { service }));
        Assert.True((await HeadsetFinder.PairAsync(bluez.Target, "0000", _clock, default)).Paired);
        Assert.DoesNotContain(bluez.Calls, call => call.Method is "RemoveDevice" or "Pair");
    }

    [SkippableFact]
    public async Task A_Muse_is_found_but_not_paired()
    {
        using var bluez = await FakeBlueZ.StartAsync("MuseS-0001", []);
        Assert.Equal(new(FakeBlueZ.Address, "MuseS-0001", "muse", -60, false),
            await HeadsetFinder.PairAsync(bluez.Target, "0000", _clock, default));
        Assert.DoesNotContain(bluez.Calls, call => call.Method == "Pair");
    }
}
