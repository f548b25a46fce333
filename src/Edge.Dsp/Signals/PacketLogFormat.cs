namespace Edge.Dsp.Signals;

/// <summary>
/// What a headset's radio sent, as text. The first line is <see cref="Title"/> and the headset's kind. Each later line is
/// the seconds since the start, and then either <see cref="Connected"/>, or a source and the packet, both in hexadecimal.
/// The source is the number of a Muse's characteristic, or 0 for a byte stream.
/// </summary>
internal static class PacketLogFormat
{
    public const string Title = "attention-edge packets 1 ";
    public const string Connected = "connected";
}
