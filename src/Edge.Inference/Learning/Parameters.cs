namespace Edge.Inference.Learning;

/// <summary>What a detector learned, as named arrays. Reading checks each size, since the arrays may come from a file.</summary>
internal sealed class Parameters(IReadOnlyDictionary<string, float[]>? arrays = null)
{
    private readonly Dictionary<string, float[]> _arrays = arrays is null ? [] : new(arrays);

    public IReadOnlyDictionary<string, float[]> Arrays => _arrays;

    public void Set(string name, params float[] values) => _arrays[name] = values;

    public float[] Get(string name, int length) =>
        _arrays.GetValueOrDefault(name) is { } values && values.Length == length && values.All(float.IsFinite) ? values : throw Damaged(name);

    public float[] GetPositive(string name, int length) => Get(name, length) is var values && values.All(v => v > 0) ? values : throw Damaged(name);

    public int CountRows(string name, int width, int most) =>
        (_arrays.GetValueOrDefault(name)?.Length ?? 0) / width is var rows && rows >= 1 && rows <= most ? rows : throw Damaged(name);

    private static InvalidDataException Damaged(string name) => new($"its parameter '{name}' is missing, out of range or of the wrong size.");
}
