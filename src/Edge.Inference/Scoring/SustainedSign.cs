using System.Numerics;

namespace Edge.Inference.Scoring;

/// <summary>A sign that means nothing for a second or two, and something when it lasts. It is raised by 14 seconds of 20, and falls after 8 without.</summary>
internal struct SustainedSign
{
    private const int WindowSeconds = 20, SecondsToRaise = 14, SecondsToFall = 8, StirringWindowSeconds = 4, SecondsToStir = 2;

    private uint _seconds;

    public static SustainedSign Raised => new() { _seconds = uint.MaxValue, IsRaised = true };

    public bool IsRaised { get; private set; }

    /// <summary>Whether it may be on the way to being raised.</summary>
    public readonly bool IsStirring => CountInLast(StirringWindowSeconds) >= SecondsToStir;

    public void Add(bool isShown)
    {
        _seconds = _seconds << 1 | (isShown ? 1u : 0);
        if (CountInLast(SecondsToFall) == 0)
            IsRaised = false;
        else if (CountInLast(WindowSeconds) >= SecondsToRaise)
            IsRaised = true;
    }

    private readonly int CountInLast(int seconds) => BitOperations.PopCount(_seconds & ((1u << seconds) - 1));
}
