namespace Edge.Device.Simulation;

/// <summary>The story that the demo and the simulated headset tell, again and again.</summary>
public static class DemoScript
{
    /// <summary>The story in words, with its times.</summary>
    internal const string Summary =
        "The operator drifts off at 16 s, knocks the headset loose at 70 s, answers a call at 155 s, tires from 205 s, and falls asleep at 340 s.";

    private const double PeriodSeconds = 460, FadeSeconds = 2;

    /// <summary>
    /// A long lapse; two loose electrodes, which are survived; all of them, which is not; a short lapse, which is answered;
    /// growing tiredness; then shut eyes and sleep, until the supervisor is called.
    /// </summary>
    public static OperatorCondition At(double seconds)
    {
        double t = seconds % PeriodSeconds;
        int loose = t switch
        {
            >= 70 and < 90 => 2,
            >= 90 and < 115 => int.MaxValue,
            _ => 0,
        };
        return new(Between(t, 16, 48) + Between(t, 152, 161), loose)
        {
            Tiredness = t is >= 205 and < 340 ? 1 : 0,
            EyesShut = t is >= 340 and < 405,
            Sleep = Between(t, 360, 405),
            Answers = t is (>= 150 and < 340) or >= 407,
        };
    }

    private static double Between(double t, double from, double to) => Math.Clamp(Math.Min(t - from, to - t) / FadeSeconds, 0, 1);
}
