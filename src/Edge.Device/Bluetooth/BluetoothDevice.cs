namespace Edge.Device.Bluetooth;

/// <summary>What BlueZ knew of a device at one moment. It has a signal strength only while a scan is hearing it.</summary>
internal sealed record BluetoothDevice(
    string Path, string Address, string? Name, string[] Services, int? SignalDbm, bool Paired, bool Connected, bool ServicesResolved)
{
    public const string Interface = "org.bluez.Device1";

    /// <summary>Anyone in radio range chooses these words, and they reach terminals and logs.</summary>
    public static string Printable(string text) => string.Concat(text.Select(letter => char.IsControl(letter) ? '?' : letter));

    public bool NameStartsWith(string prefix) => Name?.StartsWith(prefix, StringComparison.OrdinalIgnoreCase) == true;

    public override string ToString() => Name is null ? Address : $"\"{Name}\" ({Address})";
}
