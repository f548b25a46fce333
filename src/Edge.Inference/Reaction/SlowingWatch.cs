namespace Edge.Inference.Reaction;

/// <summary>Smooths one prediction a second, and decides when a slowing is sustained. It allocates nothing once built.</summary>
/// <param name="skill">A model with no demonstrated skill never warns.</param>
/// <param name="usualMs">The operator's median.</param>
public sealed class SlowingWatch(ReactionSkill skill, float usualMs)
{
    private const int WindowSeconds = 20, SustainSeconds = 10;
    private const float Enter = 1.25f, Leave = 1.1f;

    private readonly SustainedLevel _level = new(WindowSeconds, SustainSeconds, Enter * usualMs, Leave * usualMs);

    /// <summary>The smoothed prediction; null unless half of the last 20 s had one.</summary>
    public float? Milliseconds => _level.Mean;

    /// <summary>Bad signal neither raises nor clears it.</summary>
    public bool IsWarning => skill.IsSkilled && _level.IsHigh;

    internal SustainedLevel Level => _level;

    /// <summary>Call once a second, with null when there was no prediction.</summary>
    public void Advance(float? predictedMs) => _level.Advance(predictedMs);
}
