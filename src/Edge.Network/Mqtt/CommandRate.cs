using System.Diagnostics;

namespace Edge.Network.Mqtt;

/// <summary>Bounds the commands from one connection, so that a flood on one never starves another.</summary>
internal sealed class CommandRate
{
    public const int MaxPerSecond = 20;

    private long _secondStartedAt = Stopwatch.GetTimestamp();
    private int _inThisSecond;

    /// <summary>For one thread at a time.</summary>
    public bool Allows()
    {
        if (Stopwatch.GetElapsedTime(_secondStartedAt) >= TimeSpan.FromSeconds(1))
        {
            _secondStartedAt = Stopwatch.GetTimestamp();
            _inThisSecond = 0;
        }
        return ++_inThisSecond <= MaxPerSecond;
    }
}
