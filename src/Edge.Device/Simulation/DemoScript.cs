namespace Edge.Device.Simulation;

/// <summary>The story that the demo and the simulated headset tell, again and again.</summary>
public static class DemoScript
{
    private const double Period = 150, FadeSeconds = 2;

    /// <summary>Engaged; a long lapse; recovery; two loose electrodes, which are survived; then all of them, which is not.</summary>
    public static OperatorCondition At(double seconds)
    {
        double t = seconds % Period;
        double lapse = Math.Clamp(Math.Min(t - 16, 48 - t) / FadeSeconds, 0, 1);
        return new(lapse, t is >= 70 and < 90 ? 2 : t is >= 90 and < 115 ? int.MaxValue : 0);
    }
}
