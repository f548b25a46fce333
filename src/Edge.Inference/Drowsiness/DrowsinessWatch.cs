using Edge.Inference.Reaction;

namespace Edge.Inference.Drowsiness;

/// <summary>Smooths one estimate a second, and decides when to warn. It allocates nothing once built.</summary>
public sealed class DrowsinessWatch
{
    private const int WindowSeconds = 30, SustainSeconds = 10;
    private const float Enter = 0.6f, Leave = 0.4f;

    private readonly SustainedLevel _evidence = new(WindowSeconds, SustainSeconds, Enter, Leave);
    private readonly RecentMean _rating = new(WindowSeconds);
    private readonly bool _skilled, _fromSeven;
    private readonly int _classes;

    /// <param name="model">One with no demonstrated skill never warns.</param>
    /// <param name="warnFromKss">8, or 7.</param>
    public DrowsinessWatch(DrowsinessModel model, int warnFromKss = 8)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(warnFromKss is 7 or 8, true, nameof(warnFromKss));
        (_skilled, _fromSeven, _classes) = (model.Skill.IsSkilled, warnFromKss == 7, model.Classes);
    }

    /// <summary>The smoothed KSS rating; null unless half of the last 30 s had an estimate.</summary>
    public float? Rating => _rating.Value;

    /// <summary>The level whose middle is nearest to <see cref="Rating"/>.</summary>
    public int? Level => Rating is not { } rating ? null : _classes == 2 ? (rating > 5.75f ? 1 : 0) : rating > 8.25f ? 4 : (int)((rating - 0.5f) / 2);

    /// <summary>Bad signal neither raises nor clears it.</summary>
    public bool IsWarning => _skilled && _evidence.IsHigh;

    internal SustainedLevel Evidence => _evidence;

    /// <summary>Call once a second, with null when there was no estimate.</summary>
    public void Advance(DrowsinessEstimate? estimate)
    {
        _rating.Add(estimate?.Rating);
        _evidence.Advance(_fromSeven ? estimate?.FromSeven : estimate?.FromEight);
    }
}
