using System.Collections.Concurrent;

namespace Edge.Station.Threading;

/// <summary>Carries work from other threads to the station's thread, which therefore needs no locks.</summary>
/// <param name="failed">Told when work that nobody waits for throws.</param>
internal sealed class WorkQueue(Action<Exception> failed)
{
    private readonly ConcurrentQueue<Action> _pending = new();

    /// <summary>The task ends with the work's result or exception. Callers wait for it, which bounds the queue.</summary>
    public Task<T> RunAsync<T>(Func<T> work)
    {
        var answer = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        _pending.Enqueue(() =>
        {
            try
            {
                answer.SetResult(work());
            }
            catch (Exception failure)
            {
                answer.SetException(failure);
            }
        });
        return answer.Task;
    }

    public Task RunAsync(Action work) => RunAsync(() =>
    {
        work();
        return true;
    });

    /// <summary>For a sender that posts rarely, and does not wait.</summary>
    public void Post(Action work) => _pending.Enqueue(work);

    public void RunPending()
    {
        while (_pending.TryDequeue(out Action? work))
        {
            try
            {
                work();
            }
            catch (Exception failure)
            {
                failed(failure);
            }
        }
    }
}
