using Edge.Device.Simulation;
using Edge.Dsp.Frames;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Inference.Training;
using Edge.Station.Messages;
using Edge.Station.Operators;
using Edge.Station.Recording;
using Edge.Station.Threading;
using Edge.Storage.Shifts;

namespace Edge.Station.Prompts;

/// <summary>Runs the guided routine on the live headset, and trains off the station's thread. It allocates only while it runs.</summary>
internal sealed class LiveCalibration(StationContext context, Watch watch, ShiftRecorder recorder, StoreAccess store, WorkQueue work) : IStationListener
{
    private const int OutcomeShownSeconds = 20, GivesUpAfterSeconds = 30;

    private TrainingSet? _set;
    private Action<Frame>? _append;
    private int _second, _unusableSeconds;

    /// <summary>Null when none is running, or has just ended.</summary>
    public CalibrationStep? Step { get; private set; }

    /// <exception cref="InvalidDataException">It cannot start now. The message says why.</exception>
    public void Start(bool force)
    {
        if (_set is not null || Step?.Phase == CalibrationPhase.Training)
            throw new InvalidDataException("a calibration is running already.");
        if (watch.ObstacleToCalibration(force || context.Simulated) is { } obstacle)
            throw new InvalidDataException(obstacle);

        watch.StartShift();
        watch.Pause(true);
        _set = new TrainingSet { Simulated = context.Simulated };
        _second = 0;
        _unusableSeconds = 0;
        Step = CalibrationRoutine.At(0);
    }

    public void Cancel(string why)
    {
        if (_set is null)
            return;
        StopRecording();
        Finish(CalibrationPhase.Failed, $"Calibration stopped: {why} Nothing has changed.");
    }

    public void Add(Frame frame, IReadOnlyList<string> channels)
    {
        if (_set is null || Step is not { } step || !CalibrationRoutine.IsSettled(step))
            return;
        if (_set.Channels.Count > 0 && _set.Channels.Count != frame.ChannelCount)
            return;
        _append ??= _set.Begin(step.Phase == CalibrationPhase.Idle, channels);
        _append(frame);
    }

    public void OnState(in StateMessage state)
    {
        if (_set is not null)
            Advance(state.Tick);
        else if (Step is { Phase: CalibrationPhase.Done or CalibrationPhase.Failed } && ++_second > OutcomeShownSeconds)
            Step = null;
    }

    private void Advance(Tick tick)
    {
        CalibrationStep was = Step!.Value;
        CalibrationStep next = CalibrationRoutine.At(++_second);
        if (CalibrationRoutine.IsSettled(was) && recorder.Shift is { Seconds: var second })
            recorder.Note((shifts, id) => shifts.Labels.Extend(id, new(LabelSource.Calibration, second - 1, second, was.Phase == CalibrationPhase.Idle)));
        if (next.Phase != was.Phase || tick.Verdict.SignalIsUnusable)
            _append = null;
        if (context.Feed is SimulatedFeed simulated)
            simulated.Operator.Told = new(next.Phase == CalibrationPhase.Idle ? 1 : 0);
        Step = next;

        _unusableSeconds = tick.Verdict.SignalIsUnusable ? _unusableSeconds + 1 : 0;
        if (_unusableSeconds >= GivesUpAfterSeconds)
            Cancel("the signal was lost. Refit the headset and try again.");
        else if (next.Phase == CalibrationPhase.Training)
            StartTraining(watch.Operator!, StopRecording());
    }

    private TrainingSet StopRecording()
    {
        TrainingSet set = _set!;
        _set = null;
        _append = null;
        watch.Pause(false);
        if (context.Feed is SimulatedFeed simulated)
            simulated.Operator.Told = null;
        return set;
    }

    private void StartTraining(string operatorId, TrainingSet set) => Task.Factory.StartNew(
        () =>
        {
            Succession outcome = Train(operatorId, set);
            work.Post(() => Finish(outcome.Replaces ? CalibrationPhase.Done : CalibrationPhase.Failed, outcome.Reason));
        },
        TaskCreationOptions.LongRunning);

    private Succession Train(string operatorId, TrainingSet set)
    {
        try
        {
            return store.Use(shifts => ModelAdoption.Offer(shifts.Operators, Trainer.Train(operatorId, set, new TrainingOptions()), set));
        }
        catch (Exception failure)
        {
            return new(false, $"No model was made: {failure.Message}");
        }
    }

    private void Finish(CalibrationPhase phase, string outcome)
    {
        Step = new(phase, outcome);
        _second = 0;
        context.Log.Info($"calibration: {outcome}");
    }
}
