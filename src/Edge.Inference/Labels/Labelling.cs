namespace Edge.Inference.Labels;

/// <summary>Park's check on labels: theta should be higher while the operator is inattentive.</summary>
public readonly record struct ThetaCheck(double AttentiveMedian, double InattentiveMedian)
{
    public bool HigherWhenInattentive => InattentiveMedian > AttentiveMedian;
}

/// <summary>Spans in time order, which meet without a gap or an overlap. Neighbours differ in kind.</summary>
public sealed class Labelling
{
    private readonly List<LabelSpan> spans = [];

    internal Labelling(IEnumerable<LabelSpan> pieces)
    {
        foreach (LabelSpan piece in pieces.Where(piece => piece.Seconds > 0))
        {
            if (spans.Count > 0 && spans[^1].Kind == piece.Kind)
                spans[^1] = spans[^1] with { EndSeconds = piece.EndSeconds };
            else
                spans.Add(piece);
        }
    }

    public IReadOnlyList<LabelSpan> Spans => spans;

    public double SecondsOf(SpanKind kind) => spans.Where(span => span.Kind == kind).Sum(span => span.Seconds);

    public SpanKind KindAt(double seconds)
    {
        for (int low = 0, high = spans.Count - 1; low <= high;)
        {
            int middle = (low + high) / 2;
            if (seconds < spans[middle].StartSeconds)
                high = middle - 1;
            else if (seconds < spans[middle].EndSeconds)
                return spans[middle].Kind;
            else
                low = middle + 1;
        }
        return SpanKind.NoData;
    }

    /// <summary>Compares theta, in any unit that rises with its power, under the two labels. Null when either has no frame.</summary>
    public ThetaCheck? CheckTheta(IEnumerable<(double Seconds, double Theta)> frames)
    {
        var theta = frames.Where(frame => double.IsFinite(frame.Theta)).ToLookup(frame => KindAt(frame.Seconds), frame => frame.Theta);
        return theta.Contains(SpanKind.Attentive) && theta.Contains(SpanKind.Inattentive)
            ? new(Series.Quantile(theta[SpanKind.Attentive], 0.5), Series.Quantile(theta[SpanKind.Inattentive], 0.5))
            : null;
    }
}
