using System.Text;
using Edge.Dsp.Signals;

namespace Edge.Device.Headsets.Muse;

/// <summary>What all Muse models share: their GATT characteristics, channels and command framing.</summary>
internal static class MuseProtocol
{
    public const int Channels = 4;
    public const string Service = "0000fe8d-0000-1000-8000-00805f9b34fb";

    public static SignalLayout Layout { get; } = new(["TP9", "AF7", "AF8", "TP10"], 256);

    public static string Control { get; } = Characteristic(0x01);

    public static string Telemetry { get; } = Characteristic(0x0b);

    /// <summary>In the order of <see cref="Layout"/>.</summary>
    public static string[] ClassicEeg { get; } = [Characteristic(0x03), Characteristic(0x04), Characteristic(0x05), Characteristic(0x06)];

    public static string[] AthenaData { get; } = [Characteristic(0x13), Characteristic(0x14)];

    public static byte[] Command(string text) => [(byte)(text.Length + 1), .. Encoding.ASCII.GetBytes(text), (byte)'\n'];

    private static string Characteristic(int number) => $"273e{number:x4}-4c4d-454d-96be-f03bac821358";
}
