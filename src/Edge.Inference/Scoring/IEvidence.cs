using Edge.Dsp.Frames;
using Edge.Dsp.Signals;
using Edge.Inference.Alerts;

namespace Edge.Inference.Scoring;

/// <summary>
/// One source of evidence about one operator, for one shift and one channel layout. It gets the signal in order, only
/// while the operator is being judged, and allocates nothing once built.
/// </summary>
internal interface IEvidence
{
    bool NeedsSpectrum => false;

    /// <summary>Raw samples, interleaved by channel. They never run past the end of the next frame, and come before it.</summary>
    void Samples(ReadOnlySpan<float> microvolts)
    {
    }

    /// <inheritdoc cref="ISignalSink.Contact"/>
    void Contact(ReadOnlySpan<float> quality)
    {
    }

    /// <summary>What comes next does not follow on from the last.</summary>
    void Gap()
    {
    }

    /// <summary>Takes every frame, and may mark in it further channels that it rejects.</summary>
    /// <returns>False to have the frame counted as unusable.</returns>
    bool Add(Frame frame) => true;

    /// <summary>Called every second, with or without signal. It also writes whatever it has to show into <paramref name="readings"/>.</summary>
    Assessment Assess(in Moment moment, ref Readings readings);

    /// <summary>Appends what must outlive a restart or a change of model. It is given back when the source is next made in this shift.</summary>
    void Save(List<float> memory)
    {
    }
}

/// <summary>Makes a source for a layout, from what it saved earlier in the shift, if anything. Null when it has no part to play.</summary>
internal delegate IEvidence? EvidenceFactory(SignalLayout layout, float[] memory);

/// <summary>The name is stored with each call, and published.</summary>
internal sealed record EvidenceSource(string Name, EvidenceFactory Create);

/// <summary>What a source is told when it is asked.</summary>
/// <param name="Signal">It is absent while the operator is not being judged.</param>
/// <param name="Own">What the watch remembers of this source, with what answers have taught.</param>
/// <param name="SecondsSinceAnswer">Since the operator last answered anything, or the shift began.</param>
/// <param name="IsAnswerLate">A call has climbed to a sound, and the operator has still not answered.</param>
internal readonly record struct Moment(SignalCondition Signal, SourceRecord Own, int SecondsSinceAnswer, bool IsAnswerLate);
