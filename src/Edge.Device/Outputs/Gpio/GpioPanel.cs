using System.Device.Gpio;
using System.Device.Pwm;
using System.Runtime.CompilerServices;
using Iot.Device.Buzzer;

namespace Edge.Device.Outputs.Gpio;

/// <summary>
/// The real panel. Each part fails and is retried by itself, so a busy LED line never costs the buzzer. The drivers
/// throw many kinds of exception, and every one of them becomes a <see cref="Fault"/>.
/// </summary>
public sealed class GpioPanel : IPanel
{
    private static readonly TimeSpan RetryPeriod = TimeSpan.FromSeconds(5);

    private readonly Func<GpioDriver> _openChip;
    private readonly TimeProvider _time;
    private readonly (Lights Light, Part Led)[] _leds;
    private readonly Part _buzzer, _button;
    private readonly Part[] _parts;
    private GpioDriver? _driver;
    private GpioController? _chip;
    private Buzzer? _passive;
    private string? _chipFault;
    private long _triedAt;

    public GpioPanel(PanelWiring wiring, TimeProvider time)
        : this(wiring, () => GpioChips.Open(wiring.ChipLabel, GpioChips.Installed), PwmChips.Open, time)
    {
    }

    /// <summary>The panel disposes what the two functions open.</summary>
    internal GpioPanel(PanelWiring wiring, Func<GpioDriver> openChip, Func<int, PwmChannel> openPwm, TimeProvider time)
    {
        (_openChip, _time) = (openChip, time);
        _leds =
        [
            (Lights.Green, Output(PanelLines.Green, wiring.Green)), (Lights.Blue, Output(PanelLines.Blue, wiring.Blue)),
            (Lights.Amber, Output(PanelLines.Amber, wiring.Amber)), (Lights.Red, Output(PanelLines.Red, wiring.Red)),
        ];
        _buzzer = wiring.PassiveBuzzer ? Passive(wiring.Buzzer, openPwm) : Output(PanelLines.Buzzer, wiring.Buzzer);
        _button = new Part(PanelLines.Button, wiring.Button, () => OpenInput(wiring.Button), _ => { });
        _parts = [_buzzer, .. _leds.Select(led => led.Led), _button];
        OpenParts();
    }

    public string? Fault { get; private set; }

    internal PanelLines BrokenLines { get; private set; }

    public bool IsButtonDown
    {
        get
        {
            try
            {
                return _button.IsOpen && _chip!.Read(_button.Pin) == PinValue.Low;
            }
            catch (Exception failure)
            {
                Fail(_button, failure);
                return false;
            }
        }
    }

    public void Show(Indication indication, PanelLevels levels)
    {
        Set(_buzzer, levels.ToneHz);
        foreach ((Lights light, Part led) in _leds)
            Set(led, (int)(levels.Lights & light));
        if (Fault is not null && _time.GetElapsedTime(_triedAt) >= RetryPeriod)
            OpenParts();
    }

    /// <summary>Leaves the pins as they were last set, where the hardware allows.</summary>
    public void Dispose()
    {
        try
        {
            _passive?.Dispose();
            _chip?.Dispose();
        }
        catch (Exception failure)
        {
            Fault = failure.Message;
        }
    }

    // GpioController.Write allocates at every edge to remember the level, so this goes to the driver's protected method.
    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern void Write(GpioDriver driver, int pin, PinValue level);

    private Part Output(PanelLines line, int pin) =>
        new(line, pin, () => Reopened(pin).OpenPin(pin, PinMode.Output, PinValue.Low), level => Write(_driver!, pin, level != 0));

    // Buzzer.PlayTone blocks its thread, so tones are started and stopped instead.
    private Part Passive(int pin, Func<int, PwmChannel> openPwm) => new(PanelLines.Buzzer, pin, () => _passive ??= new Buzzer(openPwm(pin)), hz =>
    {
        if (hz == 0)
            _passive!.StopPlaying();
        else
            _passive!.StartPlaying(hz);
    });

    private void OpenInput(int pin) =>
        Reopened(pin).OpenPin(pin).SetPinMode(_chip!.IsPinModeSupported(pin, PinMode.InputPullUp) ? PinMode.InputPullUp : PinMode.Input);

    private GpioController Reopened(int pin)
    {
        if (_chip is null)
            throw new IOException(_chipFault);
        if (_chip.IsPinOpen(pin))
            _chip.ClosePin(pin);
        return _chip;
    }

    private void OpenParts()
    {
        _triedAt = _time.GetTimestamp();
        try
        {
            (_chip, _chipFault) = (_chip ?? new GpioController(_driver = _openChip()), null);
        }
        catch (Exception failure)
        {
            _chipFault = failure.Message;
        }
        foreach (Part part in _parts.Where(part => !part.IsOpen))
        {
            try
            {
                part.Open();
                (part.IsOpen, part.Level, part.Fault) = (true, -1, null);
            }
            catch (Exception failure)
            {
                Fail(part, failure);
            }
        }
        Summarise();
    }

    private void Set(Part part, int level)
    {
        try
        {
            if (part.IsOpen && part.Level != level)
                part.Write(part.Level = level);
        }
        catch (Exception failure)
        {
            Fail(part, failure);
        }
    }

    private void Fail(Part part, Exception failure)
    {
        part.IsOpen = false;
        part.Fault = failure.Message == _chipFault
            ? _chipFault
            : $"the {part.Name} on GPIO {part.Pin} cannot be used ({failure.Message.TrimEnd('.')}); free the line or choose another pin";
        Summarise();
    }

    private void Summarise()
    {
        BrokenLines = _parts.Where(part => !part.IsOpen).Aggregate(PanelLines.None, (lines, part) => lines | part.Line);
        Fault = BrokenLines == PanelLines.None ? null : string.Join(". ", _parts.Select(part => part.Fault).OfType<string>().Distinct());
    }

    private sealed record Part(PanelLines Line, int Pin, Action Open, Action<int> Write)
    {
        public string Name => Line.ToString().ToLowerInvariant() + (Line is PanelLines.Buzzer or PanelLines.Button ? "" : " LED");

        public bool IsOpen { get; set; }

        public int Level { get; set; }

        public string? Fault { get; set; }
    }
}
