namespace Edge.Host.History;

/// <summary>Has ended shifts counted now and then on a thread of its own, so that the first summary after a year is as quick as any.</summary>
internal sealed class BackgroundCounting : IDisposable
{
    private static readonly TimeSpan Period = TimeSpan.FromMinutes(5);

    private readonly CancellationTokenSource _stopping = new();

    public BackgroundCounting(StoredHistory history)
    {
        CancellationToken stop = _stopping.Token;
        void Run()
        {
            while (!stop.WaitHandle.WaitOne(Period))
                history.CatchUp(stop);
        }
        new Thread(Run) { IsBackground = true, Name = "history" }.Start();
    }

    // Neither waited for nor disposed: a station that restarts must not stand still while a shift is counted.
    public void Dispose() => _stopping.Cancel();
}
