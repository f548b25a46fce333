namespace Edge.Dsp.Spectra;

/// <summary>The first six tile 2-43 Hz. <see cref="Beta"/> is Park's 13-31 Hz, and overlaps them.</summary>
public enum Band
{
    Delta,
    Theta,
    Alpha,
    LowBeta,
    HighBeta,
    Gamma,
    Beta,
}

public static class Bands
{
    public const int Count = 7;

    /// <summary>How many bands, from the first, tile the pass band.</summary>
    public const int Tiling = 6;

    /// <summary>How many bands, from the first, lie below 20 Hz and so are largely free of muscle.</summary>
    public const int BelowMuscle = 4;

    /// <summary>The four bands of Park et al. 2021.</summary>
    public static ReadOnlySpan<Band> Classic => [Band.Delta, Band.Theta, Band.Alpha, Band.Beta];

    private static ReadOnlySpan<int> Lows => [2, 4, 8, 13, 20, 30, 13];

    private static ReadOnlySpan<int> Highs => [4, 8, 13, 20, 30, 43, 31];

    public static int LowHz(this Band band) => Lows[(int)band];

    /// <summary>The upper edge, which is not part of the band.</summary>
    public static int HighHz(this Band band) => Highs[(int)band];
}
