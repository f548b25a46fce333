namespace Edge.Dsp.Signals.ThinkGear;

/// <summary>The rows of a packet's payload, each a code and its value.</summary>
internal static class ThinkGearRows
{
    public const byte PoorSignal = 0x02;
    public const byte RawSample = 0x80;
    public const byte BandPowers = 0x83;

    private const byte ExtendedCode = 0x55;
    private const byte FirstCodeWithLength = 0x80;

    /// <summary>Takes the next row from <paramref name="payload"/>, passing over extended ones, for which no meaning is defined.</summary>
    public static bool TryRead(ref ReadOnlySpan<byte> payload, out byte code, out ReadOnlySpan<byte> value)
    {
        while (payload.IndexOfAnyExcept(ExtendedCode) is >= 0 and int prefixes && prefixes + 1 < payload.Length)
        {
            code = payload[prefixes];
            var (at, length) = code < FirstCodeWithLength ? (prefixes + 1, 1) : (prefixes + 2, payload[prefixes + 1]);
            if (at + length > payload.Length)
                break;
            value = payload.Slice(at, length);
            payload = payload[(at + length)..];
            if (prefixes == 0)
                return true;
        }
        code = 0;
        value = default;
        return false;
    }
}
