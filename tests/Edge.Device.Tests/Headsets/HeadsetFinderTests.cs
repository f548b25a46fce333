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

    [SkippableFact]
    public async Task A_Muse_is_found_but_not_paired()
    {
        using var bluez = await FakeBlueZ.StartAsync("MuseS-0001", []);
        Assert.Equal(new(FakeBlueZ.Address, "MuseS-0001", "muse", -60, false),
            await HeadsetFinder.PairAsync(bluez.Target, "0000", _clock, default));
        Assert.DoesNotContain(bluez.Calls, call => call.Method == "Pair");
    }
}
