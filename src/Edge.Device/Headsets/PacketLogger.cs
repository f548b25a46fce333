using System.Globalization;
using Edge.Dsp.Signals;

namespace Edge.Device.Headsets;

/// <summary>Runs a driver, and writes every packet that it hears in the <see cref="PacketLogFormat"/>, decoded or not.</summary>
internal sealed class PacketLogger : IHeadsetDriver
{
    private readonly Lock _gate = new();
    private readonly IHeadsetDriver _driver;
    private readonly TextWriter _log;
    private readonly TimeProvider _time;
    private readonly long _began;
    private long _packets;
    private bool _stopped;

    /// <summary><paramref name="log"/> stays the caller's, who must call <see cref="Stop"/> before closing it.</summary>
    public PacketLogger(IHeadsetDriver driver, string kind, TextWriter log, TimeProvider time)
    {
        _driver = driver;
        _log = log;
        _time = time;
        _began = time.GetTimestamp();
        log.Write($"{PacketLogFormat.Title}{kind}\n");
    }

    public long Packets => Interlocked.Read(ref _packets);

    /// <summary>Why the log could not be written, or null.</summary>
    public string? Failure { get; private set; }

    public Task StreamAsync(IHeadsetListener listener, CancellationToken cancellation) => _driver.StreamAsync(new Tap(this, listener), cancellation);

    public void Stop()
    {
        lock (_gate)
            _stopped = true;
    }

    private void Write(string entry)
    {
        lock (_gate)
        {
            try
            {
                if (!_stopped)
                    _log.Write(string.Create(CultureInfo.InvariantCulture, $"{_time.GetElapsedTime(_began).TotalSeconds:0.000} {entry}\n"));
            }
            catch (IOException failure)
            {
                Failure = failure.Message;
                _stopped = true;
            }
        }
    }

    private sealed class Tap(PacketLogger logger, IHeadsetListener next) : IHeadsetListener
    {
        public void Packet(int source, ReadOnlySpan<byte> bytes)
        {
            if (bytes.IsEmpty)
                return;
            logger.Write($"{source:x2} {Convert.ToHexStringLower(bytes)}");
            Interlocked.Increment(ref logger._packets);
        }

        public void Open(SignalLayout layout)
        {
            logger.Write(PacketLogFormat.Connected);
            next.Open(layout);
        }

        public void Samples(ReadOnlySpan<float> microvolts) => next.Samples(microvolts);

        public void Gap(double seconds) => next.Gap(seconds);

        public void Contact(ReadOnlySpan<float> quality) => next.Contact(quality);

        public void Battery(int percent) => next.Battery(percent);

        public void UnknownBlock(byte tag) => next.UnknownBlock(tag);
    }
}
