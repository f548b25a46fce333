using System.Numerics;
using Edge.Dsp.Frames;

namespace Edge.Inference.Scoring;

/// <summary>Which of the last sixty frames were usable, and so whether a verdict may be given.</summary>
internal struct VerdictWindow
{
    public const int Frames = 10 * Frame.RateHz;

    // A verdict is about now, so it cannot rest on the older part of the window alone.
    private const int RecentFrames = 2 * Frame.RateHz;

    private ulong _usable;
    private int _seen;

    /// <summary>Why there can be no verdict, or null when there can.</summary>
    public readonly UnknownReason? Obstacle =>
        _seen >= RecentFrames && Usable(RecentFrames) == 0 ? UnknownReason.PoorSignal
        : _seen < Frames ? UnknownReason.WarmingUp
        : Usable(Frames) * 2 < Frames ? UnknownReason.PoorSignal
        : null;

    public readonly int SecondsUntilFull => (Frames - _seen + Frame.RateHz - 1) / Frame.RateHz;

    public void Add(bool usable) => (_usable, _seen) = (_usable << 1 | (usable ? 1UL : 0), Math.Min(_seen + 1, Frames));

    private readonly int Usable(int lastFrames) => BitOperations.PopCount(_usable & ((1UL << lastFrames) - 1));
}
