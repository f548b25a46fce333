namespace Edge.Dsp.Signals.Muse;

/// <summary>The signal of every Muse model, and the numbers of the GATT characteristics that carry it.</summary>
internal static class MuseSignal
{
    public const int Channels = 4;

    /// <summary>Before the Athena, each channel has a characteristic of its own, in the order of <see cref="Layout"/>.</summary>
    public const int FirstClassicCharacteristic = 0x03;

    public const int AthenaCharacteristic = 0x13;
    public const int AthenaSpareCharacteristic = 0x14;

    public static SignalLayout Layout { get; } = new(["TP9", "AF7", "AF8", "TP10"], 256);
}
