using System.Net.Sockets;
using Edge.Dsp.Signals.ThinkGear;

namespace Edge.Device.Headsets.ThinkGear;

/// <summary>Reads a NeuroSky headset from any byte stream. It needs no commands: data flows as soon as it is connected.</summary>
internal static class ThinkGearStream
{
    /// <summary>A headset that sends raw EEG shows a sample within one packet, which is at most 173 bytes.</summary>
    private const int MostBytesWithoutEeg = 256;

    public static async Task ReadAsync(Func<Memory<byte>, CancellationToken, ValueTask<int>> read, string source,
        IHeadsetListener listener, CancellationToken cancellation)
    {
        var decoder = new ThinkGearDecoder();
        byte[] buffer = new byte[4096];
        long received = 0;
        listener.Open(ThinkGearDecoder.Layout);
        try
        {
            while (await read(buffer, cancellation) is > 0 and int count)
            {
                decoder.Decode(buffer.AsSpan(0, count), listener);
                received += count;
                if (decoder.SampleCount == 0 && received > MostBytesWithoutEeg)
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
}
