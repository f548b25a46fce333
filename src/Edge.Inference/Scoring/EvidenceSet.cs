using Edge.Dsp.Frames;
using Edge.Dsp.Signals;
using Edge.Inference.Alerts;

namespace Edge.Inference.Scoring;

/// <summary>Every source of evidence for one shift and one layout, spoken to as one.</summary>
internal sealed class EvidenceSet
{
    private readonly IReadOnlyList<EvidenceSource> _sources;
    private readonly IEvidence?[] _evidence;
    private readonly Assessment[] _said;

    /// <summary>With no layout there is no evidence yet.</summary>
    public EvidenceSet(IReadOnlyList<EvidenceSource> sources, SignalLayout? layout, Dictionary<string, List<float>>? memories)
    {
        _sources = sources;
        _evidence = [.. sources.Select(source => layout is null ? null : source.Create(layout, [.. memories?.GetValueOrDefault(source.Name) ?? []]))];
        _said = new Assessment[sources.Count];
        NeedsSpectrum = _evidence.Any(evidence => evidence?.NeedsSpectrum == true);
    }

    public bool NeedsSpectrum { get; }

    public void Samples(ReadOnlySpan<float> microvolts)
    {
        foreach (IEvidence? evidence in _evidence)
            evidence?.Samples(microvolts);
    }

    public void Contact(ReadOnlySpan<float> quality)
    {
        foreach (IEvidence? evidence in _evidence)
            evidence?.Contact(quality);
    }

    public void Gap()
    {
        foreach (IEvidence? evidence in _evidence)
            evidence?.Gap();
    }

    /// <returns>Whether every source could use the frame.</returns>
    public bool Add(Frame frame)
    {
        bool usable = frame.IsUsable;
        foreach (IEvidence? evidence in _evidence)
            usable &= evidence?.Add(frame) ?? true;
        return usable;
    }

    public ReadOnlySpan<Assessment> Assess(SignalCondition signal, Watch watch, ref Readings readings)
    {
        for (int i = 0; i < _evidence.Length; i++)
        {
            var moment = new Moment(signal, watch.Source(i), watch.SecondsSinceAnswer, watch.IsAnswerLate);
            _said[i] = _evidence[i]?.Assess(moment, ref readings) ?? default;
        }
        return _said;
    }

    /// <summary>It allocates only until the lists have grown.</summary>
    public void SaveTo(Dictionary<string, List<float>> memories)
    {
        for (int i = 0; i < _evidence.Length; i++)
        {
            if (!memories.TryGetValue(_sources[i].Name, out List<float>? memory))
                memories[_sources[i].Name] = memory = [];
            memory.Clear();
            _evidence[i]?.Save(memory);
        }
    }
}
