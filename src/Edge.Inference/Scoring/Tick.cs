using System.Runtime.CompilerServices;
using Edge.Dsp.Quality;
using Edge.Dsp.Signals;
using Edge.Inference.Alerts;

namespace Edge.Inference.Scoring;

// The numbers of these enums are stored, so new members go at the end.
public enum AttentionState
{
    Unknown,
    Attentive,
    Inattentive,
}

public enum UnknownReason
{
    WarmingUp,
    NoHeadset,
    PoorSignal,
    NoModel,

    /// <summary>Some evidence is against the operator, and none of it is sure.</summary>
    Doubt,
}

/// <summary>A state with either its probability of inattention or the reason why it is unknown.</summary>
public readonly record struct Verdict(AttentionState State, float? Probability, UnknownReason? Reason)
{
    public static Verdict Unknown(UnknownReason reason) => new(AttentionState.Unknown, null, reason);

    public bool SignalIsUnusable => Reason is UnknownReason.NoHeadset or UnknownReason.PoorSignal;
}

/// <summary>One fault for each channel, held by value so that a tick can be queued without allocating.</summary>
[InlineArray(SignalLayout.MaxChannels)]
public struct ChannelFaults
{
    private ChannelFault _first;
}

/// <summary>Everything the pipeline knows at the end of a second.</summary>
public readonly struct Tick
{
    /// <summary>Counts from 1, and also advances when no samples come.</summary>
    public long Seq { get; init; }

    public long SignalSeconds { get; init; }

    public Verdict Verdict { get; init; }

    public VerdictBasis Basis { get; init; }

    public AlertStatus Alert { get; init; }

    public bool OnShift { get; init; }

    /// <summary>Whether a lapse would be answered with an alert: not in shadow mode, with an unskilled model, or without a buzzer.</summary>
    public bool Armed { get; init; }

    /// <summary>The share of channels that were good in this second.</summary>
    public float Quality { get; init; }

    public IReadOnlyList<string> Channels { get; init; }

    public ChannelFaults Faults { get; init; }

    internal WatchStatus Watch { get; init; }

    internal Readings Readings { get; init; }

    public IEnumerable<(string Channel, ChannelFault Fault)> BadChannels()
    {
        ChannelFaults faults = Faults;
        return Channels.Select((name, c) => (name, Fault: faults[c])).Where(channel => channel.Fault != ChannelFault.None);
    }
}
