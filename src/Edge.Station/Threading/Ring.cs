namespace Edge.Station.Threading;

/// <summary>A bounded queue whose writer never waits or allocates. When it is full the oldest item goes, and is counted.</summary>
internal sealed class Ring<T>(int capacity)
{
    private readonly T[] _items = new T[capacity];

    // A monitor, because System.Threading.Lock allocates the first time that two threads meet on it.
    private readonly object _gate = new();
    private long _head, _tail;

    public long Dropped { get; private set; }

    public int Count
    {
        get
        {
            lock (_gate)
                return (int)(_tail - _head);
        }
    }

    public void Add(in T item)
    {
        lock (_gate)
        {
            if (_tail - _head == capacity)
            {
                _head++;
                Dropped++;
            }
            _items[_tail++ % capacity] = item;
        }
    }

    public bool TryTake(out T item)
    {
        lock (_gate)
        {
            bool any = _head < _tail;
            item = any ? _items[_head++ % capacity] : default!;
            return any;
        }
    }
}
