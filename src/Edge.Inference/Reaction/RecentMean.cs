namespace Edge.Inference.Reaction;

/// <summary>The mean of the last few seconds, some of which may have no value.</summary>
internal sealed class RecentMean(int seconds)
{
    private readonly float?[] _values = new float?[seconds];
    private int _next;

    /// <summary>Null unless half of the seconds have a value.</summary>
    public float? Value { get; private set; }

    public void Add(float? value)
    {
        _values[_next] = float.IsFinite(value ?? float.NaN) ? value : null;
        _next = (_next + 1) % _values.Length;
        (float sum, int count) = (0, 0);
        foreach (float? held in _values)
            (sum, count) = (sum + (held ?? 0), count + (held is null ? 0 : 1));
        Value = count * 2 >= _values.Length ? sum / count : null;
    }
}
