using Edge.Device.Simulation;
using Edge.Dsp.Frames;
using Edge.Host.Messages;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Inference.Training;
using Edge.Storage.Shifts;

namespace Edge.Host.Daemon.Shifts;

/// <summary>Runs the guided routine on the live headset, and trains off the pipeline's thread. It allocates only while it runs.</summary>
internal sealed class LiveCalibration(Station station, StationParts parts, StationRecords records) : IStationListener
{
    private const int OutcomeShownSeconds = 20, GivesUpAfterSeconds = 30;

    private TrainingSet? _set;
    private Action<Frame>? _append;
    private int _second, _unusableSeconds;

    private CalibrationStep? Step
    {
        get => station.Duty.Calibration;
        set => station.Duty.Calibration = value;
    }

    /// <exception cref="InvalidDataException">It cannot start now. The message says why.</exception>
    public void Start(bool force)
    {
        StateMessage state = station.State;
        string? obstacle = _set is not null || Step?.Phase == CalibrationPhase.Training ? "a calibration is running already."
            : station.Duty.Operator is null ? "choose the operator first."
            : state.Tick.Channels.Count == 0 || state.Tick.Verdict.SignalIsUnusable ? "there is no usable signal. Put the headset on and fit it first."
            : state.Tick.Alert.Level is AlertLevel.Caution or AlertLevel.Warning && !state.Tick.Alert.Acknowledged ? "acknowledge the alert first."
            : state.Flight?.OnGround == false && !force && !parts.Simulated
                ? "the aircraft is flying, and calibration asks you to stop attending to it. Land first, or force it if someone else has control."
            : null;
        if (obstacle is not null)
            throw new InvalidDataException(obstacle);

        if (!station.Pipeline.OnShift)
            station.Pipeline.StartShift();
        (_set, _second, _unusableSeconds, station.Pipeline.Paused) = (new TrainingSet { Simulated = parts.Simulated }, 0, 0, true);
        Step = CalibrationRoutine.At(0);
    }

    public void Cancel(string why)
    {
        if (_set is null)
            return;
        StopRecording();
        Finish(CalibrationPhase.Failed, $"Calibration stopped: {why} Nothing has changed.");
    }

    public void OnShiftEnded() => Cancel("the shift ended.");

    public void OnFrame(Frame frame, in TelemetryMessage telemetry)
    {
        if (_set is not null && CalibrationRoutine.IsSettled(Step!.Value) && (_set.Channels.Count == 0 || _set.Channels.Count == frame.ChannelCount))
            (_append ??= _set.Begin(Step.Value.Phase == CalibrationPhase.Idle, station.Pipeline.Channels))(frame);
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
        (CalibrationStep was, CalibrationStep next) = (Step!.Value, CalibrationRoutine.At(++_second));
        if (CalibrationRoutine.IsSettled(was) && station.Duty.Shift is { Seconds: var second })
            records.Recorder.Note((store, id) => store.Labels.Extend(id, new(LabelSource.Calibration, second - 1, second, was.Phase == CalibrationPhase.Idle)));
        if (next.Phase != was.Phase || tick.Verdict.SignalIsUnusable)
            _append = null;
        if (parts.Feed is SimulatedFeed simulated)
            simulated.Operator.Told = new(next.Phase == CalibrationPhase.Idle ? 1 : 0);
        Step = next;

        _unusableSeconds = tick.Verdict.SignalIsUnusable ? _unusableSeconds + 1 : 0;
        if (_unusableSeconds >= GivesUpAfterSeconds)
            Cancel("the signal was lost. Refit the headset and try again.");
        else if (next.Phase == CalibrationPhase.Training)
            Train(station.Duty.Operator!, StopRecording());
    }

    private TrainingSet StopRecording()
    {
        TrainingSet set = _set!;
        (_set, _append, station.Pipeline.Paused) = (null, null, false);
        (parts.Feed as SimulatedFeed)?.Operator.Told = null;
        return set;
    }

    private void Train(string operatorId, TrainingSet set) => Task.Factory.StartNew(
        () =>
        {
            Succession outcome;
            try
            {
                outcome = records.Use(store => ModelAdoption.Offer(store.Operators, Trainer.Train(operatorId, set, new TrainingOptions()), set));
            }
            catch (Exception failure)
            {
                outcome = new(false, $"No model was made: {failure.Message}");
            }
            station.Mailbox.Post(() => Finish(outcome.Replaces ? CalibrationPhase.Done : CalibrationPhase.Failed, outcome.Reason));
        },
        TaskCreationOptions.LongRunning);

    private void Finish(CalibrationPhase phase, string outcome)
    {
        (Step, _second) = (new(phase, outcome), 0);
        parts.Log.Info($"calibration: {outcome}");
    }
}
