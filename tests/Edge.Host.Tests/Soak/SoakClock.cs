using Microsoft.Extensions.Time.Testing;

namespace Edge.Host.Tests.Soak;

/// <summary>Time that passes only when told, with a wall clock that can be thrown about without moving the monotonic one.</summary>
internal sealed class SoakClock : TimeProvider
{
    private readonly FakeTimeProvider _steady = new(new DateTimeOffset(2026, 1, 1, 0, 0, 0, TimeSpan.Zero));

    public TimeSpan WallError { get; set; }

    public override long TimestampFrequency => _steady.TimestampFrequency;

    public double Hours => (_steady.GetUtcNow() - _steady.Start).TotalHours;

    public void Advance(double seconds) => _steady.Advance(TimeSpan.FromSeconds(seconds));

    public override DateTimeOffset GetUtcNow() => _steady.GetUtcNow() + WallError;

    public override long GetTimestamp() => _steady.GetTimestamp();

    public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
        _steady.CreateTimer(callback, state, dueTime, period);
}
