using System.Globalization;
using System.Text;
using Edge.Dsp.Signals.Muse;

namespace Edge.Device.Headsets.Muse;

/// <summary>What all Muse models share: their GATT characteristics and command framing.</summary>
internal static class MuseProtocol
{
    public const string Service = "0000fe8d-0000-1000-8000-00805f9b34fb";

    public static string Control { get; } = Characteristic(0x01);

    public static string Telemetry { get; } = Characteristic(0x0b);

    /// <summary>In the order of <see cref="MuseSignal.Layout"/>.</summary>
    public static string[] ClassicEeg { get; } = [.. Enumerable.Range(MuseSignal.FirstClassicCharacteristic, MuseSignal.Channels).Select(Characteristic)];

    public static string[] AthenaData { get; } = [Characteristic(MuseSignal.AthenaCharacteristic), Characteristic(MuseSignal.AthenaSpareCharacteristic)];

    public static byte[] Command(string text) => [(byte)(text.Length + 1), .. Encoding.ASCII.GetBytes(text), (byte)'\n'];

    public static int NumberOf(string characteristic) => int.Parse(characteristic.AsSpan(4, 4), NumberStyles.HexNumber, CultureInfo.InvariantCulture);

    private static string Characteristic(int number) => $"273e{number:x4}-4c4d-454d-96be-f03bac821358";
}
