using Edge.Dsp.Signals;
using Edge.Host.Messages;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Storage.Drowsiness;
using Edge.Storage.Reaction;
using Edge.Storage.Shifts;

namespace Edge.Host.Daemon.Estimates;

/// <summary>Runs the operator's optional models beside attention. One that cannot be used is a fault, and attention carries on.</summary>
internal sealed class StationEstimates(Station station, StationParts parts) : IStationListener, ISignalSink, IDisposable
{
    private (string? Operator, long? Reaction, long? Drowsiness) _seen;
    private LiveReaction? _reaction;
    private LiveDrowsiness? _drowsiness;
    private SignalLayout? _layout;
    private SignalTee _inputs = new();

    /// <summary>On the store's thread, where the models are also built.</summary>
    /// <returns>What the pipeline's thread must do about a change, or null.</returns>
    public Action? Poll(OperatorBook book, string? id)
    {
        long? Revision(string kind, bool wanted) => id is not null && wanted ? book.RevisionOf(id, kind) : null;
        (string?, long? Reaction, long? Drowsiness) now =
            (id, Revision(OperatorBook.Reaction, parts.Settings.Reaction.Predict), Revision(OperatorBook.Drowsiness, parts.Settings.Drowsiness.Estimate));
        if (now == _seen)
            return null;
        _seen = now;

        LiveReaction? reaction = Load(book, OperatorBook.Reaction, now.Reaction, (file, name) =>
            ReactionModelFile.FromBytes(file, name) is var model && Fits(model.Simulated, name) ? new LiveReaction(model) : null);
        LiveDrowsiness? drowsiness = Load(book, OperatorBook.Drowsiness, now.Drowsiness, (file, name) =>
            DrowsinessModelFile.FromBytes(file, name) is var model && Fits(model.Simulated, name)
                ? new LiveDrowsiness(model, parts.Settings.Drowsiness.WarnFromKss, inline: !parts.Live) : null);
        return () =>
        {
            if (_drowsiness is { } old)
                Task.Run(old.Dispose);
            (_reaction, _drowsiness) = (reaction, drowsiness);
            if (_layout is not null)
                Open(_layout);
        };
    }

    public void OnState(in StateMessage state)
    {
        // A calibration asks the operator to let go, which must not count against them.
        bool usable = !state.Tick.Verdict.SignalIsUnusable && !station.Pipeline.Paused;
        (ReactionReading? reaction, DrowsinessReading? drowsiness) = (_reaction?.Advance(usable), _drowsiness?.Advance(usable));
        station.Duty.Estimates = station.Duty.Estimates with { Reaction = reaction, Drowsiness = drowsiness };
        station.Pipeline.Concern = drowsiness?.Warning == true ? AlertCause.Drowsiness : reaction?.Warning == true ? AlertCause.SlowReaction : null;
    }

    public void OnShiftEnded()
    {
        _reaction?.Restart();
        _drowsiness?.Restart();
        station.Pipeline.Concern = null;
    }

    public void Open(SignalLayout layout)
    {
        (_layout, _inputs) = (layout, new SignalTee());
        _reaction = Opened(_reaction?.Input, OperatorBook.Reaction) ? _reaction : null;
        if (!Opened(_drowsiness?.Input, OperatorBook.Drowsiness))
        {
            _drowsiness?.Dispose();
            _drowsiness = null;
        }
    }

    public void Samples(ReadOnlySpan<float> microvolts) => _inputs.Samples(microvolts);

    public void Gap(double seconds) => _inputs.Gap(seconds);

    public void Contact(ReadOnlySpan<float> quality) => _inputs.Contact(quality);

    public void Dispose() => _drowsiness?.Dispose();

    private bool Fits(bool simulated, string name) =>
        !simulated || parts.Simulated ? true : throw new InvalidDataException($"{name} was trained on simulated data, and is set aside.");

    private T? Load<T>(OperatorBook book, string kind, long? revision, Func<byte[], string, T?> build)
        where T : class
    {
        try
        {
            T? built = revision is not null && book.ModelOf(_seen.Operator!, kind) is { } kept ? build(kept.File, $"the operator's {kind} model") : null;
            parts.Faults.Report(kind, null);
            return built;
        }
        catch (InvalidDataException refusal)
        {
            parts.Faults.Report(kind, $"{refusal.Message} Attention is still watched.");
            return null;
        }
    }

    private bool Opened(ISignalSink? input, string kind)
    {
        if (input is null)
            return false;
        try
        {
            input.Open(_layout!);
            _inputs.Add(input);
            return true;
        }
        catch (InvalidDataException refusal)
        {
            parts.Faults.Report(kind, $"the operator's {kind} model cannot be used: {refusal.Message} Attention is still watched.");
            return false;
        }
    }
}
