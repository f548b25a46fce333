namespace Edge.Host.Daemon;

/// <summary>Hands items to a function on a thread of its own, through a <see cref="Ring{T}"/>, so that the sender never waits.</summary>
internal sealed class Courier<T> : IDisposable
{
    private static readonly TimeSpan LastCall = TimeSpan.FromSeconds(2);

    private readonly Ring<T> _items;
    private readonly AutoResetEvent _wake = new(false);
    private readonly Thread _thread;
    private volatile bool _stopping;

    public Courier(string name, int capacity, Action<T> deliver)
    {
        _items = new Ring<T>(capacity);
        _thread = new Thread(() =>
        {
            for (bool last = false; !last && _wake.WaitOne();)
            {
                last = _stopping;
                while (_items.TryTake(out T item))
                    Deliver(deliver, item);
            }
        })
        { Name = name, IsBackground = true };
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
        _thread.Join(LastCall);
    }

    private static void Deliver(Action<T> deliver, T item)
    {
        try
        {
            deliver(item);
        }
        catch (IOException)
        {
            // A full disk or closed pipe behind an output must not stop the daemon, and there is nowhere left to say so.
        }
    }
}
