using System.Collections.Concurrent;

namespace Edge.Device.Tests.Bluetooth;

/// <summary>Pauses of under a second pass at once, and a deadline only when the test says so, however slow the machine is.</summary>
internal sealed class PatientClock : TimeProvider
{
    private readonly ConcurrentDictionary<Deadline, TimeSpan> _pending = [];

    /// <summary>Waits for something that other threads bring about. The limit only turns a hang into a failure.</summary>
    public static async Task Until(Func<bool> condition)
    {
        using var hung = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        while (!condition())
            await Task.Delay(1, hung.Token);
    }

    /// <summary>Waits for a deadline of this length to be set, and lets it pass.</summary>
    public Task Expire(double seconds) =>
        Until(() => _pending.FirstOrDefault(entry => entry.Value.TotalSeconds == seconds).Key?.Fire() == true);

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
    {
        if (dueTime.TotalSeconds < 1)
            return System.CreateTimer(callback, state, TimeSpan.Zero, period);
        var deadline = new Deadline(this, () => callback(state));
        _pending[deadline] = dueTime;
        return deadline;
    }

    private sealed class Deadline(PatientClock clock, Action callback) : ITimer
    {
        public bool Fire()
        {
            bool due = clock._pending.TryRemove(this, out _);
            if (due)
                callback();
            return due;
        }

        public bool Change(TimeSpan dueTime, TimeSpan period) => throw new NotSupportedException();

        public void Dispose() => clock._pending.TryRemove(this, out _);

        public ValueTask DisposeAsync()
        {
            Dispose();
            return default;
        }
    }
}
