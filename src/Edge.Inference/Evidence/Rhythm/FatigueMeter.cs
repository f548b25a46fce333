using Edge.Inference.Scoring;

namespace Edge.Inference.Evidence.Rhythm;

/// <summary>The share of the last five minutes that had an alpha burst or an eye closure. Nothing that the operator does can adapt it.</summary>
internal sealed class FatigueMeter
{
    public const int WindowSeconds = 300;

    /// <summary>In ln(power): well under the rise that is called, so that it shows first.</summary>
    public const float BurstRise = 0.8f;

    // The score is share / (share + TiredShare), so it is a half where tired begins.
    private const float TiredShare = 0.06f, TiredScore = 0.5f, TiringScore = 0.3f;

    // A level is left only this far below where it is entered, so that the advice does not flicker.
    private const float Hysteresis = 0.04f;

    private readonly bool[] _drowsy = new bool[WindowSeconds];
    private FatigueLevel _level;
    private int _next, _count;

    /// <summary>Seconds not yet seen count as fresh.</summary>
    public FatigueReading Reading => new(_level, _count / (_count + TiredShare * WindowSeconds));

    /// <summary>Give it only seconds that could be judged: lost signal is no rest.</summary>
    public void Add(float alphaRise, bool hasClosure) => Add(alphaRise > BurstRise || hasClosure);

    /// <summary>Appends <see cref="WindowSeconds"/> numbers, oldest first.</summary>
    public void Save(List<float> memory)
    {
        for (int i = 0; i < WindowSeconds; i++)
            memory.Add(_drowsy[(_next + i) % WindowSeconds] ? 1 : 0);
    }

    public void Restore(ReadOnlySpan<float> saved)
    {
        foreach (float second in saved[..WindowSeconds])
            Add(second != 0);
    }

    private void Add(bool isDrowsy)
    {
        _count += (isDrowsy ? 1 : 0) - (_drowsy[_next] ? 1 : 0);
        _drowsy[_next] = isDrowsy;
        _next = (_next + 1) % WindowSeconds;

        float score = Reading.Score;
        if (score >= TiredScore - (_level == FatigueLevel.Tired ? Hysteresis : 0))
            _level = FatigueLevel.Tired;
        else if (score >= TiringScore - (_level == FatigueLevel.Fresh ? 0 : Hysteresis))
            _level = FatigueLevel.Tiring;
        else
            _level = FatigueLevel.Fresh;
    }
}
