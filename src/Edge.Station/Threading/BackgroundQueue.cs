namespace Edge.Station.Threading;

/// <summary>Hands items to a function on a thread of its own, through a <see cref="Ring{T}"/>, so that the sender never waits.</summary>
internal sealed class BackgroundQueue<T> : IDisposable
{
    private static readonly TimeSpan DrainDeadline = TimeSpan.FromSeconds(2);

    private readonly Ring<T> _items;
    private readonly Action<T> _deliver;
    private readonly Action<Exception>? _failed;
    private readonly AutoResetEvent _wake = new(false);
    private readonly Thread _thread;
    private volatile bool _stopping;

    /// <summary>A failure never ends the thread. Without <paramref name="failed"/> it is dropped, as the log's own must be.</summary>
    public BackgroundQueue(string name, int capacity, Action<T> deliver, Action<Exception>? failed = null)
    {
        _items = new Ring<T>(capacity);
        _deliver = deliver;
        _failed = failed;
        _thread = new Thread(Run) { Name = name, IsBackground = true };
        _thread.Start();
    }

    public int Waiting => _items.Count;

    public void Send(in T item)
    {
        _items.Add(item);
        _wake.Set();
    }

    /// <summary>Waits briefly for the last items. The event stays open, since a late sender must not fail.</summary>
    public void Dispose()
    {
        _stopping = true;
        _wake.Set();
        _thread.Join(DrainDeadline);
    }

    private void Run()
    {
        bool isLastRound = false;
        while (!isLastRound)
        {
            _wake.WaitOne();
            isLastRound = _stopping;
            while (_items.TryTake(out T item))
                Deliver(item);
        }
    }

    private void Deliver(T item)
    {
        try
        {
            _deliver(item);
        }
        catch (Exception failure)
        {
            _failed?.Invoke(failure);
        }
    }
}
