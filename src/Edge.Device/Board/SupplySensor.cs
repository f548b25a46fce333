namespace Edge.Device.Board;

/// <summary>
/// A Raspberry Pi's under-voltage alarm, from the kernel's <c>rpi_volt</c> sensor, which is the same on a Pi 4 and a Pi 5.
/// That driver clears the firmware's "since boot" bit every 2 s, so a dip shows for 2 s and then nothing remembers it.
/// </summary>
internal sealed class SupplySensor
{
    public const string Remedy = "Use the official supply (3 A for a Pi 4, 5 A for a Pi 5) and a short cable.";

    private readonly string _alarmPath;

    private SupplySensor(string alarmPath) => _alarmPath = alarmPath;

    public bool IsLow => SystemFile.Text(_alarmPath) == "1";

    /// <summary>Null on a board without the sensor.</summary>
    public static SupplySensor? Find(string sys) => SystemFile.Entries($"{sys}/class/hwmon", "*")
        .Where(sensor => SystemFile.Text($"{sensor}/name") == "rpi_volt")
        .Select(sensor => new SupplySensor($"{sensor}/in0_lcrit_alarm"))
        .FirstOrDefault();
}
