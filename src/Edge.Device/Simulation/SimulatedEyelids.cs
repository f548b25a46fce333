using Edge.Dsp.Signals;

namespace Edge.Device.Simulation;

/// <summary>Blinks and closures, as a headset's amplifier passes them: a pulse as the lids close, and one of the other sign as they open.</summary>
internal sealed class SimulatedEyelids(Random random, SignalLayout layout)
{
    private const double ClosingSeconds = 0.1, OpeningSeconds = 0.15, ShortestPauseSeconds = 2, LongestPauseSeconds = 8;

    // The time constants of the amplifiers' high-pass, and the step that shut lids give before it.
    private const double HeadbandSeconds = 0.16, OtherSeconds = 1, HeadbandMicrovolts = 190, OtherMicrovolts = 140;

    private readonly bool _isHeadband = new Montage(layout.Channels).IsReferencedToForehead;
    private double _blinkAt = 2, _travel, _drift;

    /// <summary>A Muse is referenced to the forehead, so its ears see the lids upside down and its forehead hardly at all.</summary>
    public double Gain(string electrode)
    {
        if (_isHeadband)
            return electrode.StartsWith('T') ? -1 : 0.2;
        if (electrode.StartsWith('A') || electrode.StartsWith("Fp", StringComparison.Ordinal))
            return 1;
        return electrode.StartsWith('F') ? 0.4 : 0.1;
    }

    /// <summary>The next sample, in microvolts, for an electrode with a gain of 1.</summary>
    public double Next(double seconds, bool shut)
    {
        if (seconds >= _blinkAt + ClosingSeconds)
            _blinkAt = seconds + ShortestPauseSeconds + (LongestPauseSeconds - ShortestPauseSeconds) * random.NextDouble();
        double speed = shut || seconds >= _blinkAt ? 1 / ClosingSeconds : -1 / OpeningSeconds;
        _travel = Math.Clamp(_travel + speed / layout.SampleRateHz, 0, 1);

        double closed = _travel * _travel * (3 - 2 * _travel);
        _drift += (closed - _drift) / ((_isHeadband ? HeadbandSeconds : OtherSeconds) * layout.SampleRateHz);

        // Stops the drift from decaying into subnormal numbers.
        _drift = _drift < 1e-9 ? 0 : _drift;
        return (closed - _drift) * (_isHeadband ? HeadbandMicrovolts : OtherMicrovolts);
    }
}
