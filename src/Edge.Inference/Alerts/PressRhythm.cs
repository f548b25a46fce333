namespace Edge.Inference.Alerts;

/// <summary>Tells an answer from tapping. After two presses that answered nothing, a third on the same beat answers nothing either.</summary>
internal record struct PressRhythm
{
    private const int IdlePressesOfARhythm = 2, LeastToleranceSeconds = 1;
    private const double Tolerance = 0.3;

    public int IdlePresses;
    public int SecondsSincePress;
    public int LastGapSeconds;

    public readonly bool IsOnTheBeat =>
        IdlePresses >= IdlePressesOfARhythm && Math.Abs(SecondsSincePress - LastGapSeconds) <= Math.Max(LeastToleranceSeconds, Tolerance * LastGapSeconds);

    public void Advance()
    {
        if (SecondsSincePress > Durations.LongestPressRhythm)
            IdlePresses = 0;
        else
            SecondsSincePress++;
    }

    public void Press(bool answered)
    {
        // One press off the beat may be a slip, so it does not end a rhythm that has been kept up.
        IdlePresses = answered ? Math.Max(0, IdlePresses - IdlePressesOfARhythm) : Math.Min(IdlePresses + 1, IdlePressesOfARhythm + 1);
        LastGapSeconds = SecondsSincePress;
        SecondsSincePress = 0;
    }
}
