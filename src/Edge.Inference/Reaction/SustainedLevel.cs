namespace Edge.Inference.Reaction;

/// <summary>Goes high when a recent mean has stayed at one threshold, and low when it falls under another. Unknown seconds change nothing.</summary>
internal sealed class SustainedLevel(int windowSeconds, int sustainSeconds, float enter, float leave)
{
    private readonly RecentMean _mean = new(windowSeconds);
    private int _secondsAbove;

    public float? Mean => _mean.Value;

    public bool IsHigh { get; set; }

    /// <summary>Whether it is known to be low. Just after a start it is neither high nor low.</summary>
    public bool IsLow => !IsHigh && Mean < enter;

    public void Advance(float? value)
    {
        _mean.Add(value);
        if (Mean is not { } mean)
        {
            _secondsAbove = 0;
        }
        else if (float.IsFinite(value ?? float.NaN))
        {
            _secondsAbove = mean >= enter ? Math.Min(_secondsAbove + 1, sustainSeconds) : 0;
            IsHigh = IsHigh ? mean >= leave : _secondsAbove == sustainSeconds;
        }
    }
}
