using System.Threading.Channels;

namespace Edge.Network.Display.Feed;

/// <summary>One open page, and what waits to be sent to it. A page that falls too far behind is cut off, and reconnects to a fresh picture.</summary>
/// <param name="station">The station of a cockpit, or null for a wall.</param>
internal sealed class Viewer(string? station)
{
    public const int MaxQueued = 2 * StationBoard.MaxStations;

    private readonly Channel<byte[]> _queue = Channel.CreateBounded<byte[]>(MaxQueued);
    private readonly TaskCompletionSource _overrun = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public string? Station => station;

    public ChannelReader<byte[]> Queue => _queue.Reader;

    public Task Overrun => _overrun.Task;

    public void Send(byte[] message)
    {
        if (!_queue.Writer.TryWrite(message))
            _overrun.TrySetResult();
    }
}
