using Edge.Storage.Shifts;

namespace Edge.Station.Recording;

/// <summary>The store, for a command or a calibration. It waits for the disk, so it is never used on the station's thread.</summary>
internal sealed class StoreAccess(string folder, WriteQueue queue)
{
    /// <summary>Runs work on a connection of its own, and then has the station look for a change of operator or model at once.</summary>
    public T Use<T>(Func<ShiftStore, T> work)
    {
        using var store = new ShiftStore(folder);
        T result = work(store);
        queue.Due.Set();
        return result;
    }
}
