using Edge.Dsp.Signals;

namespace Edge.Device.Headsets.Supervision;

/// <summary>Keeps a headset connected: runs its driver, ends a run that fails or goes quiet, backs off, and tries again for ever.</summary>
public sealed class HeadsetSupervisor : ISignalFeed
{
    private static readonly TimeSpan CheckEvery = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan ShortestBackOff = TimeSpan.FromSeconds(0.5);
    private static readonly TimeSpan LongestBackOff = TimeSpan.FromSeconds(8);
    private static readonly TimeSpan CloseDeadline = TimeSpan.FromSeconds(5);
    private const double SteadySeconds = 10;

    private readonly Lock checking = new();
    private readonly SignalQueue queue = new();
    private readonly IHeadsetDriver driver;
    private readonly TimeProvider time;
    private readonly ITimer timer;
    private volatile Run? running;
    private volatile string? lastFault;
    private Task closing = Task.CompletedTask;
    private long endedAt;
    private TimeSpan backOff;
    private bool disposed;

    internal HeadsetSupervisor(IHeadsetDriver driver, TimeProvider time)
    {
        (this.driver, this.time, endedAt) = (driver, time, time.GetTimestamp());
        timer = time.CreateTimer(_ => Check(), null, TimeSpan.Zero, CheckEvery);
    }

    /// <summary>While it reconnects, the fault is why the last try ended.</summary>
    public LinkStatus Link => running is { Stream.IsCompleted: false } run
        ? run.Connection.Report()?.Status ?? new LinkStatus(LinkState.Connecting, Fault: lastFault)
        : new LinkStatus(LinkState.Disconnected, Fault: lastFault);

    public LinkStatistics Statistics => running?.Connection.Report()?.Statistics ?? default;

    public bool Deliver(ISignalSink sink, TimeSpan wait)
    {
        queue.Deliver(sink, wait);
        return true;
    }

    /// <summary>Gives the driver a few seconds to release the headset, and then returns regardless.</summary>
    public void Dispose()
    {
        timer.Dispose();
        lock (checking)
        {
            disposed = true;
            if (running is { } run)
                End(run, fault: null);
        }
        Task.WaitAny(closing.WaitAsync(CloseDeadline, time));
    }

    private void Check()
    {
        lock (checking)
        {
            if (disposed)
                return;
            if (running is { } run)
            {
                if ((run.Stream.IsCompleted ? run.Stream.Result : run.Connection.Overdue()) is { } fault)
                    End(run, fault);
            }
            else if (time.GetElapsedTime(endedAt) is var waited && waited >= backOff && (closing.IsCompleted || waited >= CloseDeadline))
            {
                var (connection, stop) = (new Connection(queue, time), new CancellationTokenSource());
                running = new Run(connection, stop, StreamAsync(connection, stop.Token));
            }
        }
    }

    private void End(Run run, string? fault)
    {
        run.Connection.Close();
        (lastFault, running, endedAt) = (fault, null, time.GetTimestamp());
        backOff = run.Connection.StreamedSeconds >= SteadySeconds ? ShortestBackOff
            : TimeSpan.FromTicks(Math.Clamp(2 * backOff.Ticks, ShortestBackOff.Ticks, LongestBackOff.Ticks));
        // Cancelling runs the driver's clean-up, which may block, so it happens on another thread.
        _ = run.Stop.CancelAsync();
        closing = run.Stream;
    }

    /// <returns>Why the run ended.</returns>
    private async Task<string> StreamAsync(Connection connection, CancellationToken cancellation)
    {
        try
        {
            await driver.StreamAsync(connection, cancellation).ConfigureAwait(false);
            return "The headset disconnected. Check that it is switched on, charged and near the box.";
        }
        catch (HeadsetException failure)
        {
            return failure.Message;
        }
        catch (Exception failure)
        {
            // Whatever a driver throws, the box must go on trying.
            return $"The headset link failed ({failure.GetType().Name}): {failure.Message}";
        }
    }

    private sealed record Run(Connection Connection, CancellationTokenSource Stop, Task<string> Stream);
}
