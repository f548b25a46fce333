namespace Edge.Device.Headsets.Supervision;

/// <summary>How well the present connection carries the signal.</summary>
/// <param name="TrueRateHz">The headset's sample rate by the box's clock, or null in the first seconds.</param>
/// <param name="RecentLoss">The share of the last half minute's samples, from 0 to 1, that lacked a channel or never came.</param>
public readonly record struct LinkStatistics(double? TrueRateHz, double RecentLoss)
{
    /// <summary>Blocks of this connection that the decoder did not know.</summary>
    internal long UnknownBlocks { get; init; }
}
