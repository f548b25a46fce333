using Edge.Device.Board;
using Edge.Device.Outputs;
using Edge.Device.Outputs.Gpio;
using Edge.Device.Tests.Bluetooth;

namespace Edge.Device.Tests.Board;

public sealed class BoardTests : IDisposable
{
    private const int Green = 1, Blue = 2, Amber = 3, Red = 4, Button = 5, Buzzer = 6;

    private readonly ScratchFolder _sys = new();
    private readonly FakeGpioChip _chip = new();
    private readonly GpioPanel _panel;

    public BoardTests() => _panel =
        new(new("", Green, Blue, Amber, Red, Button, Buzzer, false), () => _chip, _ => throw new IOException(), TimeProvider.System);

    private int[] High => [.. _chip.Levels.Where(pin => pin.Value).Select(pin => pin.Key).Order()];

    [Fact]
    public void The_lamp_test_never_shows_green_alone_and_ends_dark_and_silent()
    {
        List<string> seen = [];
        new PanelTest(_panel, _ => seen.Add(string.Concat(High))).Lamps();
        Assert.Equal(["12346", "1234"], seen.Distinct());
        Assert.Empty(High);
    }

    [Fact]
    public void A_tone_that_is_interrupted_is_switched_off()
    {
        Assert.Throws<IOException>(() => new PanelTest(_panel, _ => throw new IOException()).Sound(Cue.Warning));
        Assert.Contains((Buzzer, true), _chip.Writes);
        Assert.Empty(High);
    }

    [Fact]
    public void The_fault_is_left_showing_with_green_and_the_buzzer_off()
    {
        _panel.Show(default, new(Lights.Green, 2000));
        new PanelTest(_panel, _ => { }).Hold(Cue.Fault, 1);
        Assert.Equal([Amber, Red], High);
    }

    [Fact]
    public void The_button_passes_only_when_it_goes_down_during_the_test()
    {
        int polls = 0;
        Assert.Contains("no press", new PanelTest(_panel, _ => { }).Button(1));
        Assert.Null(new PanelTest(_panel, _ => _chip.Levels[Button] = ++polls < 10).Button(1));
        Assert.Contains("held down", new PanelTest(_panel, _ => { }).Button(1));
    }

    [Theory]
    [InlineData("rpi_volt", "0", Severity.Ok)]
    [InlineData("rpi_volt", "1", Severity.Fault)]
    [InlineData("rp1_adc", "1", Severity.Unused)]
    public void Under_voltage_is_read_from_the_kernels_sensor_under_any_number(string sensor, string alarm, Severity expected)
    {
        Put("class/hwmon/hwmon3/name", sensor);
        Put("class/hwmon/hwmon3/in0_lcrit_alarm", alarm);
        Assert.Equal(expected, BoardChecks.Power(_sys.Root).Severity);
    }

    [Theory]
    [InlineData("48300", Severity.Ok)]
    [InlineData("76000", Severity.Warning)]
    [InlineData("84000", Severity.Fault)]
    [InlineData("?", Severity.Unused)]
    public void Heat_is_judged_against_the_point_where_a_Pi_slows_down(string millidegrees, Severity expected)
    {
        Put("class/thermal/thermal_zone0/temp", millidegrees);
        Assert.Equal(expected, BoardChecks.Temperature(_sys.Root).Severity);
    }

    [Fact]
    public void A_full_disk_is_a_fault_a_free_running_clock_a_warning_and_no_speaker_neither()
    {
        Assert.Equal([Severity.Fault, Severity.Warning, Severity.Ok], new[] { 0, 1e8, 1e9 }.Select(free => BoardChecks.Disk("/data", (long)free).Severity));
        Assert.Equal(Severity.Warning, BoardChecks.Clock(default, synchronised: false).Severity);
        Assert.Equal(Severity.Unused, BoardChecks.Audio(_sys.Root, canSpeak: true).Severity);
        Put("pcmC1D0p", "");
        Assert.Equal(Severity.Ok, BoardChecks.Audio(_sys.Root, canSpeak: true).Severity);
    }

    [SkippableFact]
    public async Task Bluetooth_is_checked_on_the_configured_adapter()
    {
        using FakeBlueZ bluez = await FakeBlueZ.StartAsync("Muse-0001", []);
        var clock = new PatientClock();
        Assert.Equal(Severity.Ok, (await BoardChecks.BluetoothAsync(bluez.Target.Radio, clock)).Severity);
        Assert.Contains("Set headset.adapter", (await BoardChecks.BluetoothAsync(bluez.Target.Radio with { Adapter = "hci9" }, clock)).Detail);
    }

    public void Dispose()
    {
        _panel.Dispose();
        _chip.Dispose();
        _sys.Dispose();
    }

    private void Put(string file, string value)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(_sys[file])!);
        _sys.Write(file, value + "\n");
    }
}
