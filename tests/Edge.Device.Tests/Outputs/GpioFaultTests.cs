using System.Device.Pwm;
using Edge.Device.Outputs;
using Edge.Device.Outputs.Gpio;
using Microsoft.Extensions.Time.Testing;

namespace Edge.Device.Tests.Outputs;

public sealed class GpioFaultTests : IDisposable
{
    private static readonly PanelWiring Wiring = new("", Green: 17, Blue: 27, Amber: 22, Red: 23, Button: 24, Buzzer: 12, PassiveBuzzer: false);
    private static readonly GpioLibrary Absent = new(() => throw new TypeInitializationException("Libgpiod", new DllNotFoundException()), _ => null!);

    private readonly FakeTimeProvider _time = new();
    private readonly FakeGpioChip _chip = new();
    private int _opened = -1;

    [Fact]
    public void The_header_is_found_by_its_label_under_any_number_and_either_libgpiod()
    {
        using GpioPanel panel = Open(Wiring, Absent, With((0, "gpio-brcmstb@107d508500"), (4, "pinctrl-rp1")));
        Assert.Equal((4, null), (_opened, panel.Fault));
    }

    [Fact]
    public void With_no_chip_or_no_library_there_is_a_fault_with_its_remedy_and_no_exception()
    {
        using GpioPanel otherBoard = Open(Wiring, With((0, "9030000.pl061"))), noLibrary = Open(Wiring, Absent, Absent);
        noLibrary.Show(new(Cue.Warning), new(Lights.Red, 2000));

        Assert.Contains("set outputs.chip to one of 9030000.pl061", otherBoard.Fault);
        Assert.Contains("install libgpiod2 or libgpiod3", noLibrary.Fault);
        Assert.False(noLibrary.IsButtonDown);
    }

    [SkippableFact]
    public void A_chip_that_cannot_be_opened_leads_to_the_gpio_group()
    {
        Needs.That(OperatingSystem.IsLinux(), "GPIO chips are Linux's");
        using var devices = new ScratchFolder();
        devices.Write("gpiochip0", "no chip");
        File.CreateSymbolicLink(devices["gpiochip4"], "absent");
        using GpioPanel panel = Open(Wiring, new GpioLibrary(() => GpioChips.List(devices.Root), _ => _chip));
        Assert.Contains("member of the gpio group", panel.Fault);
    }

    [Fact]
    public void A_busy_line_costs_only_its_own_part_and_is_taken_up_when_it_is_free()
    {
        _chip.Busy.Add(Wiring.Red);
        using GpioPanel panel = Open(Wiring, With((0, "pinctrl-bcm2711")));
        panel.Show(new(Cue.Warning), new(Lights.Red, 2000));
        Assert.Contains("red LED on GPIO 23", panel.Fault);
        Assert.True(_chip.Levels[Wiring.Buzzer]);

        _chip.Busy.Clear();
        _time.Advance(TimeSpan.FromSeconds(5));
        panel.Show(new(Cue.Warning), new(Lights.Red, 2000));
        panel.Show(new(Cue.Warning), new(Lights.Red, 2000));
        Assert.Equal((null, true), (panel.Fault, _chip.Levels[Wiring.Red]));
    }

    [Fact]
    public void A_passive_buzzer_is_driven_by_PWM_and_its_pin_is_left_alone()
    {
        using var pwm = new FakePwm();
        using var panel = new GpioPanel(Wiring with { PassiveBuzzer = true }, () => _chip, _ => pwm, _time);
        panel.Show(new(Cue.Warning), new(Lights.Red, 2700));
        Assert.Equal((true, 2700), (pwm.Running, pwm.Frequency));
        panel.Show(new(Cue.Warning), new(Lights.Red));
        Assert.False(pwm.Running);
        Assert.DoesNotContain(Wiring.Buzzer, _chip.Levels.Keys);
    }

    [SkippableFact]
    public void A_Pi_5_buzzer_never_takes_the_PWM_chip_of_the_fan()
    {
        Needs.That(!OperatingSystem.IsWindows(), "symbolic links are needed");
        using var folder = new ScratchFolder();
        Assert.Contains("dtoverlay=pwm,pin=18,func=2", Assert.Throws<IOException>(() => PwmChips.Find(18, folder.Root)).Message);
        foreach ((string chip, string device) in new[] { ("pwmchip0", "1f0009c000.pwm"), ("pwmchip2", "1f00098000.pwm") })
            File.CreateSymbolicLink(Path.Combine(Directory.CreateDirectory(folder[chip]).FullName, "device"), $"../../{device}");

        Assert.Equal([(2, 0), (2, 1), (2, 2), (2, 3)], new[] { 12, 13, 18, 19 }.Select(pin => PwmChips.Find(pin, folder.Root)));
    }

    public void Dispose() => _chip.Dispose();

    private GpioLibrary With(params (int, string)[] chips) => new(() => chips, number =>
    {
        _opened = number;
        return _chip;
    });

    private GpioPanel Open(PanelWiring wiring, params GpioLibrary[] libraries) =>
        new(wiring, () => GpioChips.Open(wiring.ChipLabel, libraries), _ => throw new IOException(), _time);

    private sealed class FakePwm : PwmChannel
    {
        public bool Running { get; private set; }

        public override int Frequency { get; set; }

        public override double DutyCycle { get; set; }

        public override void Start() => Running = true;

        public override void Stop() => Running = false;
    }
}
