using System.Collections.Concurrent;
using System.Device.Gpio;

namespace Edge.TestKit;

/// <summary>A GPIO chip in memory that keeps every write. Inputs rest high, as with a pull-up.</summary>
public sealed class FakeGpioChip : GpioDriver
{
    private readonly ConcurrentDictionary<int, PinMode> _modes = new();
    private int _reads;

    public ConcurrentDictionary<int, bool> Levels { get; } = new();

    public ConcurrentQueue<(int Pin, bool High)> Writes { get; } = new();

    /// <summary>Keeping them allocates.</summary>
    public bool KeepsWrites { get; set; } = true;

    public HashSet<int> Busy { get; } = [];

    public int Reads => Volatile.Read(ref _reads);

    protected override int PinCount => 58;

    protected override void OpenPin(int pinNumber)
    {
        if (Busy.Contains(pinNumber))
            throw new IOException("Device or resource busy");
    }

    protected override void ClosePin(int pinNumber) => _modes.TryRemove(pinNumber, out _);

    protected override void SetPinMode(int pinNumber, PinMode mode) => _modes[pinNumber] = mode;

    protected override PinMode GetPinMode(int pinNumber) => _modes.GetValueOrDefault(pinNumber);

    protected override bool IsPinModeSupported(int pinNumber, PinMode mode) => true;

    protected override PinValue Read(int pinNumber)
    {
        bool isHigh = Levels.GetValueOrDefault(pinNumber, true);
        Interlocked.Increment(ref _reads);
        return isHigh;
    }

    protected override void Write(int pinNumber, PinValue value)
    {
        OpenPin(pinNumber);
        Levels[pinNumber] = value == PinValue.High;
        if (KeepsWrites)
            Writes.Enqueue((pinNumber, value == PinValue.High));
    }

    protected override WaitForEventResult WaitForEvent(int pinNumber, PinEventTypes eventTypes, CancellationToken cancellationToken) =>
        throw new NotSupportedException();

    protected override void AddCallbackForPinValueChangedEvent(int pinNumber, PinEventTypes eventTypes, PinChangeEventHandler callback) =>
        throw new NotSupportedException();

    protected override void RemoveCallbackForPinValueChangedEvent(int pinNumber, PinChangeEventHandler callback) => throw new NotSupportedException();
}
