using System.Text;

namespace Edge.TestKit;

/// <summary>Made-up notifications, in which every sample of a packet has the same count.</summary>
public static class MusePackets
{
    public static float ClassicMicrovolts(int count) => (count - 2048) * 0.48828125f;

    public static byte[] Classic(int sequence, int count) =>
        [(byte)(sequence >> 8), (byte)sequence, .. Convert.FromHexString(string.Concat(Enumerable.Repeat($"{count:x3}", 12)))];

    public static byte[] Athena(int counter, params int[] blocks) =>
        [(byte)(9 + 33 * blocks.Length), (byte)counter, (byte)(counter >> 8), .. new byte[6],
            .. blocks.SelectMany(index => (byte[])[0x11, (byte)index, .. new byte[31]])];

    /// <summary>Fragments padded with stale text, as a headset's are.</summary>
    public static IEnumerable<byte[]> Reply(string json, int size = 19) => Encoding.ASCII.GetBytes(json).Chunk(size)
        .Select(text => (byte[])[(byte)text.Length, .. text, .. Enumerable.Repeat((byte)'}', 19 - text.Length)]);
}
