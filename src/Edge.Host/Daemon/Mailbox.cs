using System.Collections.Concurrent;

namespace Edge.Host.Daemon;

/// <summary>Carries work from other threads to the pipeline's thread, which therefore needs no locks.</summary>
internal sealed class Mailbox
{
    private readonly ConcurrentQueue<Action> _letters = new();

    /// <summary>The task ends with the work's result or exception. Callers wait for it, which bounds the queue.</summary>
    public Task<T> Ask<T>(Func<T> work)
    {
        var answer = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        _letters.Enqueue(() =>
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

    public Task Tell(Action work) => Ask(() =>
    {
        work();
        return true;
    });

    /// <summary>For work that cannot fail, from a sender that posts rarely.</summary>
    public void Post(Action work) => _letters.Enqueue(work);

    public void Open()
    {
        while (_letters.TryDequeue(out Action? letter))
            letter();
    }
}
