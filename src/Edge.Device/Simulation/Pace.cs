namespace Edge.Device.Simulation;

/// <summary>Lets stored or simulated signal out at a multiple of real time. Speed 0 is flat out.</summary>
public sealed class Pace(double speed, TimeProvider time)
{
    // About as often as a headset's packets come.
    private const double SliceSeconds = 1.0 / 16;

    private long? _startedAt;
    private double _releasedSeconds;

    /// <summary>Waits up to <paramref name="wait"/> for the next slice.</summary>
    /// <returns>How many of the <paramref name="available"/> samples may go now.</returns>
    public int Release(int available, double rateHz, TimeSpan wait)
    {
        int samples = Math.Min(available, (int)Math.Ceiling(rateHz * SliceSeconds));
        if (speed > 0)
        {
            double dueIn = (_releasedSeconds + samples / rateHz) / speed - time.GetElapsedTime(_startedAt ??= time.GetTimestamp()).TotalSeconds;
            if (dueIn > 0)
                Thread.Sleep(TimeSpan.FromSeconds(Math.Min(dueIn, wait.TotalSeconds)));
            if (dueIn > wait.TotalSeconds)
                return 0;
        }
        _releasedSeconds += samples / rateHz;
        return samples;
    }
}
