using System.Net.Sockets;
using Edge.Dsp.Signals.ThinkGear;

namespace Edge.Device.Headsets.ThinkGear;

/// <summary>Reads a NeuroSky headset from any byte stream. It needs no commands: data flows as soon as it is connected.</summary>
internal static class ThinkGearStream
{
    /// <summary>A headset that sends raw EEG shows a sample within one packet, which is at most 173 bytes.</summary>
    private const int MostBytesWithoutEeg = 256;

    /// <summary>The sync bytes, the length and the checksum.</summary>
    private const int FramingBytes = 4;

    public static async Task ReadAsync(Func<Memory<byte>, CancellationToken, ValueTask<int>> read, string source,
        IHeadsetListener listener, CancellationToken cancellation)
    {
        var decoder = new ThinkGearDecoder();
        byte[] buffer = new byte[4096];
        var framer = new ThinkGearFramer();
        long bytesWithoutEeg = 0;
        listener.Open(ThinkGearDecoder.Layout);
        try
        {
            while (await read(buffer, cancellation) is > 0 and int count)
            {
                listener.Packet(0, buffer.AsSpan(0, count));
                decoder.Decode(buffer.AsSpan(0, count), listener);
                if (decoder.SampleCount > 0)
                    continue;
                bytesWithoutEeg += count - StartUpBytes(framer, buffer.AsSpan(0, count));
                if (bytesWithoutEeg > MostBytesWithoutEeg)
                {
                    throw new HeadsetException($"{source} sends data, but no raw ThinkGear EEG, so it is not a supported model. " +
                        "Use a NeuroSky MindSet or MindWave Mobile, or correct headset.kind.");
                }
            }
        }
        catch (Exception failure) when (failure is IOException or SocketException)
        {
            throw new HeadsetException($"The link to {source} broke. Check that it is switched on, charged and near the box.", failure);
        }
    }

    /// <summary>A MindWave Mobile 2 begins with packets of two undocumented codes, and nothing says how many.</summary>
    private static int StartUpBytes(ThinkGearFramer framer, ReadOnlySpan<byte> bytes)
    {
        int count = 0;
        while (framer.TryRead(ref bytes, out ReadOnlySpan<byte> payload))
        {
            if (payload is [0xBA or 0xBC, ..])
                count += FramingBytes + payload.Length;
        }
        return count;
    }
}
