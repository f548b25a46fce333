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

    private readonly Lock _checking = new();
    private readonly SignalQueue _queue = new();
    private readonly IHeadsetDriver _driver;
    private readonly TimeProvider _time;
    private readonly ITimer _timer;
    private volatile Run? _running;
    private volatile string? _lastFault;
    private Task _closing = Task.CompletedTask;
    private long _endedAt;
    private TimeSpan _backOff;
    private bool _disposed;

    internal HeadsetSupervisor(IHeadsetDriver driver, TimeProvider time)
    {
        (_driver, _time, _endedAt) = (driver, time, time.GetTimestamp());
        _timer = time.CreateTimer(_ => Check(), null, TimeSpan.Zero, CheckEvery);
    }

    /// <summary>While it reconnects, the fault is why the last try ended.</summary>
    public LinkStatus Link => _running is { Stream.IsCompleted: false } run
        ? run.Connection.Report()?.Status ?? new LinkStatus(LinkState.Connecting, Fault: _lastFault)
        : new LinkStatus(LinkState.Disconnected, Fault: _lastFault);

    public LinkStatistics Statistics => _running?.Connection.Report()?.Statistics ?? default;

    public bool Deliver(ISignalSink sink, TimeSpan wait)
    {
        _queue.Deliver(sink, wait);
        return true;
    }

    /// <summary>Gives the driver a few seconds to release the headset, and then returns regardless.</summary>
    public void Dispose()
    {
        _timer.Dispose();
        lock (_checking)
        {
            _disposed = true;
            if (_running is { } run)
                End(run, fault: null);
        }
        Task.WaitAny(_closing.WaitAsync(CloseDeadline, _time));
    }

    private void Check()
    {
        lock (_checking)
        {
            if (_disposed)
                return;
            if (_running is { } run)
            {
                if ((run.Stream.IsCompleted ? run.Stream.Result : run.Connection.Overdue()) is { } fault)
                    End(run, fault);
            }
            else if (_time.GetElapsedTime(_endedAt) is var waited && waited >= _backOff
                && (_closing.IsCompleted || waited >= CloseDeadline))
            {
                var (connection, stop) = (new Connection(_queue, _time), new CancellationTokenSource());
                _running = new Run(connection, stop, StreamAsync(connection, stop.Token));
            }
        }
    }

    private void End(Run run, string? fault)
    {
        run.Connection.Close();
        (_lastFault, _running, _endedAt) = (fault, null, _time.GetTimestamp());
        _backOff = run.Connection.StreamedSeconds >= SteadySeconds ? ShortestBackOff
            : TimeSpan.FromTicks(Math.Clamp(2 * _backOff.Ticks, ShortestBackOff.Ticks, LongestBackOff.Ticks));
        // Cancelling runs the driver's clean-up, which may block, so it happens on another thread.
        _ = run.Stop.CancelAsync();
        _closing = run.Stream;
    }

    /// <returns>Why the run ended.</returns>
    private async Task<string> StreamAsync(Connection connection, CancellationToken cancellation)
    {
        try
        {
            await _driver.StreamAsync(connection, cancellation).ConfigureAwait(false);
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
