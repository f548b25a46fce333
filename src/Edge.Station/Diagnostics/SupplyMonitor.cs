using Edge.Device.Board;

namespace Edge.Station.Diagnostics;

/// <summary>Latches the board's under-voltage alarm, which the kernel holds for only 2 s. It reads on a timer, never on the station's thread.</summary>
internal sealed class SupplyMonitor : IDisposable
{
    private const string LowNow = $"The supply voltage is too low. {SupplySensor.Remedy}";
    private const string LowEarlier = $"The supply voltage has dropped since the box was started. {SupplySensor.Remedy}";

    // The station looks once a second, or a little later, and must not miss a dip between two looks.
    private const int HeldSeconds = 3;

    private readonly SupplySensor _sensor;
    private readonly string? _latchPath;
    private readonly ITimer _timer;
    private volatile int _secondsLeftLow;
    private volatile bool _hasDropped;

    /// <param name="sensor">The board's alarm.</param>
    /// <param name="latchPath">A file that lasts until the next boot, so that a restart of the daemon forgets nothing. Or null.</param>
    /// <param name="time">Runs the timer.</param>
    public SupplyMonitor(SupplySensor sensor, string? latchPath, TimeProvider time)
    {
        _sensor = sensor;
        _latchPath = latchPath;
        _hasDropped = File.Exists(latchPath);
        _timer = time.CreateTimer(_ => Read(), null, TimeSpan.Zero, TimeSpan.FromSeconds(1));
    }

    public bool IsLow => _secondsLeftLow > 0;

    public string? Fault => (IsLow, _hasDropped) switch
    {
        (true, _) => LowNow,
        (_, true) => LowEarlier,
        _ => null,
    };

    public void Dispose() => _timer.Dispose();

    private void Read()
    {
        _secondsLeftLow = _sensor.IsLow ? HeldSeconds : Math.Max(0, _secondsLeftLow - 1);
        if (!IsLow || _hasDropped)
            return;
        _hasDropped = true;
        try
        {
            if (_latchPath is not null)
                File.WriteAllText(_latchPath, "");
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // It is still remembered for as long as this process runs.
        }
    }
}
