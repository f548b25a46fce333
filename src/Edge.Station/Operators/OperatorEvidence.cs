using Edge.Dsp.Signals;
using Edge.Inference.Alerts;
using Edge.Inference.Evidence;
using Edge.Inference.Scoring;
using Edge.Station.Diagnostics;
using Edge.Station.Messages;

namespace Edge.Station.Operators;

/// <summary>The sources of evidence for whoever is at the console. A model that cannot be used is a fault, and the other sources carry on.</summary>
internal sealed class OperatorEvidence(FaultBoard faults)
{
    public OperatorProfile Profile { get; } = new();

    public LoadedOperator Current { get; private set; } = new(Id: null);

    public IReadOnlyList<EvidenceSource> Sources(AlertPolicy policy) =>
        [.. EvidenceSources.All(policy, Profile).Select(source => source with { Create = (layout, memory) => Create(source, layout, memory) })];

    /// <summary>It takes effect when the sources are next made.</summary>
    public void Use(LoadedOperator loaded)
    {
        if (loaded.Id != Current.Id)
            Profile.EarlierBaselines = [];

        // A model that has not changed keeps any fault that came of its not suiting the headset.
        if (loaded.Attention != Current.Attention)
            faults.Report(FaultPart.Model, loaded.Attention.Fault);
        if (loaded.Reaction != Current.Reaction)
            faults.Report(FaultPart.Reaction, loaded.Reaction.Fault);
        if (loaded.Drowsiness != Current.Drowsiness)
            faults.Report(FaultPart.Drowsiness, loaded.Drowsiness.Fault);
        Current = loaded;
        Profile.Model = loaded.Attention.Model;
        Profile.Reaction = loaded.Reaction.Model;
        Profile.Drowsiness = loaded.Drowsiness.Model;
    }

    private GuardedEvidence? Create(EvidenceSource source, SignalLayout layout, float[] memory)
    {
        void ReportCrash(Exception failure) => faults.ReportCrash($"The {source.Name} evidence", failure);

        (FaultPart Part, string Name, string? Fault)? model = source.Name switch
        {
            EvidenceSources.Model => (FaultPart.Model, Current.AttentionName, Current.Attention.Fault),
            EvidenceSources.Reaction => (FaultPart.Reaction, "the operator's reaction model", Current.Reaction.Fault),
            EvidenceSources.Drowsiness => (FaultPart.Drowsiness, "the operator's drowsiness model", Current.Drowsiness.Fault),
            _ => null,
        };
        try
        {
            IEvidence? evidence = source.Create(layout, memory);
            if (model is { } known)
                faults.Report(known.Part, known.Fault);
            return evidence is null ? null : new GuardedEvidence(evidence, ReportCrash);
        }
        catch (InvalidDataException refusal) when (model is { } known)
        {
            faults.Report(known.Part, $"{known.Name}: this model cannot be used: {refusal.Message} The other evidence is still watched.");
        }
        catch (Exception failure)
        {
            ReportCrash(failure);
        }
        return null;
    }
}
