namespace Edge.Dsp.Quality;

/// <summary>What can only be judged across channels.</summary>
internal static class HeadJudge
{
    /// <summary>Four standard deviations of the ten-second fall of white noise.</summary>
    public const float ClearFall = 0.55f;

    /// <summary>
    /// One electrode over a tense muscle is nearly white and still carries EEG, so it is not judged alone. But on a
    /// head, at least a quarter of the spectra clearly fall. If they do not, all that do not are noise.
    /// </summary>
    public static void MarkWhiteNoise(Span<ChannelFault> faults, ReadOnlySpan<float> falls)
    {
        int good = 0, falling = 0;
        for (int c = 0; c < faults.Length; c++)
        {
            good += faults[c] == ChannelFault.None ? 1 : 0;
            falling += faults[c] == ChannelFault.None && falls[c] > ClearFall ? 1 : 0;
        }
        if (falling * 4 >= good)
            return;
        for (int c = 0; c < faults.Length; c++)
        {
            if (faults[c] == ChannelFault.None && falls[c] <= ClearFall)
                faults[c] = ChannelFault.Noisy;
        }
    }
}
