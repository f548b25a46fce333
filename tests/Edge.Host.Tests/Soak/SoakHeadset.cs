using Edge.Device.Headsets;
using Edge.Dsp.Signals.Muse;
using Edge.Host.Tests.Support;

namespace Edge.Host.Tests.Soak;

internal enum Wearer { Engaged, Lapsed, Clenching, Noise, Railed }

internal enum Radio { Good, Silent, Lossy, Repeating, Hanging, WrongModel }

/// <summary>A simulated Muse, as packets through the real decoder. The real supervisor runs it.</summary>
internal sealed class SoakHeadset(Random random) : IHeadsetDriver
{
    private static readonly Eeg Lapsed = Workbench.Simulated(300, _ => 1, seed: 31);
    private static readonly Eeg[] Loops =
    [
        Workbench.Simulated(420, _ => 0, seed: 30), Lapsed, Lapsed.First(30).Clench(30, t => t % 3 < 1.5),
        Lapsed.First(30).Change((_, _, _) => 70 * Eeg.Gaussian(Random.Shared)), Lapsed.First(3).Change((_, _, _) => 999),
    ];

    private volatile ClassicDecoder? _decoder;
    private TaskCompletionSource _link = new();
    private long _packets;

    public Wearer Wearer { get; set; }

    public Radio Radio { get; set; }

    public void DropLink() => _link.TrySetResult();

    public async Task StreamAsync(IHeadsetListener listener, CancellationToken cancellation)
    {
        (_link, _decoder) = (new(), null);
        if (Radio == Radio.WrongModel)
            throw new HeadsetException("This headset is of an unsupported model.");
        if (Radio != Radio.Hanging)
        {
            listener.Open(Workbench.Muse);
            _decoder = new ClassicDecoder(listener);
        }
        await _link.Task.WaitAsync(cancellation);
    }

    /// <summary>Twelve samples of each channel. The 16-bit counter wraps every 51 minutes.</summary>
    public void SendPacket()
    {
        float[] loop = Loops[(int)Wearer].Microvolts;
        int first = (int)(++_packets % (loop.Length / 48)) * 48;
        Span<byte> packet = stackalloc byte[20];
        (packet[0], packet[1]) = ((byte)(_packets >> 8), (byte)_packets);
        for (int channel = 0; channel < 4 && Radio != Radio.Silent; channel++)
        {
            for (int pair = 0; pair < 6; pair++)
            {
                (int a, int b) = (Count(loop[first + 8 * pair + channel]), Count(loop[first + 8 * pair + 4 + channel]));
                (packet[2 + 3 * pair], packet[3 + 3 * pair], packet[4 + 3 * pair]) = ((byte)(a >> 4), (byte)(a << 4 | b >> 8), (byte)b);
            }
            for (int copies = Radio == Radio.Repeating ? 2 : Radio == Radio.Lossy && random.Next(25) == 0 ? 0 : 1; copies > 0; copies--)
                _decoder?.Decode(channel, packet);
        }
    }

    private static int Count(float microvolts) => Math.Clamp((int)MathF.Round(microvolts / 0.48828125f) + 2048, 0, 4095);
}
