using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Station.Operators;
using Edge.Station.Recording;

namespace Edge.Station.Running;

/// <summary>Passes to the watch what the store and the last run know of the shift and the operator. It runs on the station's thread.</summary>
internal sealed class ShiftKeeper(StationContext context, Pipeline pipeline, OperatorEvidence evidence, ShiftRecorder recorder)
{
    private bool _hasReadStore;

    public bool HasModel => evidence.Profile.Model is not null;

    private Watch Watch => pipeline.Watch;

    /// <summary>What applies before the store has been read, or if it never can be.</summary>
    public void Start(StationMemory memory)
    {
        if (memory.Stopped is not { } last || last.Source != context.Source)
        {
            evidence.Use(memory.NamedModel.Choice ?? new(Id: null));
            Watch.Identify(evidence.Current.Id);
            return;
        }
        _hasReadStore = last.HasReadStore;
        evidence.Use(last.Operator);
        if (last.Shift is not null && last.DataFolder == context.Settings.Station.DataFolder)
        {
            context.Log.Info($"shift {last.Shift.Id} is resumed");
            recorder.Resume(last.Shift);
        }
        pipeline.Resume(last.Pipeline, afterReboot: false);
    }

    public StoppedStation Stop()
    {
        var state = new PipelineState();
        pipeline.SaveTo(state);
        return new(context.Source, context.Settings.Station.DataFolder, state, recorder.Shift, evidence.Current, _hasReadStore);
    }

    public void OnStoreUnreadable()
    {
        if (!_hasReadStore && context.Live && Watch.ShiftsEnded == 0)
            Watch.NoteHistory(isUnread: true);
    }

    /// <summary>The store has been read for the first time in this run, however late.</summary>
    public void OnStoreRead(EarlierShift? earlier, LoadedOperator loaded)
    {
        bool isFirstReading = !_hasReadStore;
        _hasReadStore = true;
        Watch.NoteHistory(isUnread: false);

        // Once a shift has ended here, someone has been at the console since, and the earlier one is over.
        if (isFirstReading && earlier is not null && Watch.ShiftsEnded == 0)
        {
            context.Log.Info($"shift {earlier.Shift.Id} is resumed{(earlier.AfterReboot ? " after a reboot, so the operator will be asked" : "")}");
            evidence.Use(loaded);
            recorder.Resume(new OpenShift(earlier.Shift));
            pipeline.Resume(earlier.Pipeline, earlier.AfterReboot);
        }
        else if (isFirstReading && loaded.Id != Watch.Operator)
        {
            // It only tells who has been there all along, so their baseline and alert stay, and the record starts again under their name.
            recorder.EndShift();
            Watch.Identify(loaded.Id);
        }
        if (earlier is not null && earlier.Shift.Id != recorder.Shift?.Id)
            recorder.End(new OpenShift(earlier.Shift));
        OnOperatorLoaded(loaded);
    }

    public void OnOperatorLoaded(LoadedOperator loaded)
    {
        // The log outlives `operator forget`, so it is given no name.
        if (loaded.Id is null)
            context.Log.Info("operator: nobody is selected");
        else
            context.Log.Info(loaded.Attention.Model is null ? "operator: selected, without a model" : "operator: selected, with their own model");

        bool modelsChanged = loaded with { Id = null } != evidence.Current with { Id = null };
        evidence.Use(loaded);
        if (loaded.Id != Watch.Operator)
            Watch.HandOver(loaded.Id);
        else if (modelsChanged)
            pipeline.RenewEvidence();
        pipeline.Report();
    }

    public void OnEarlierBaselines(IReadOnlyList<(IReadOnlyList<string> Channels, float[] Baseline)> baselines) =>
        evidence.Profile.EarlierBaselines = baselines;
}
