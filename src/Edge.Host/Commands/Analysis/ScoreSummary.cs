using Edge.Dsp.Frames;
using Edge.Host.Terminal;
using Edge.Inference.Evaluation;
using Edge.Inference.Scoring;

namespace Edge.Host.Commands.Analysis;

/// <summary>What <c>score</c> says on standard error when it ends: how the time was spent, the calls, and why verdicts were missing.</summary>
internal sealed class ScoreSummary
{
    private const double MuchPoorSignal = 0.25;

    private readonly WatchLog _log = new();
    private readonly ChannelQuality _quality = new();
    private Readings _last;

    public void Add(Frame frame, IReadOnlyList<string> channels) => _quality.Add(frame, channels);

    public void Add(in Tick tick)
    {
        _log.OnTick(tick);
        _last = tick.Readings;
    }

    public void Print(bool simulated)
    {
        int seconds = _log.Seconds.Count;
        if (seconds == 0)
        {
            Notice.Warning("there was no verdict: the signal is shorter than a second.");
            return;
        }
        IEnumerable<string> shares = _log.Seconds.CountBy(second => Describe(second.Verdict)).OrderByDescending(count => count.Value)
            .Select(count => $"{count.Value} s {count.Key}");
        Notice.Info($"Scored {seconds} s{(simulated ? " (SIMULATED)" : "")}: {string.Join(", ", shares)}.");
        double green = (double)_log.Seconds.Count(second => second.IsGreen) / seconds;
        Notice.Info($"Calls: {_log.Calls.Count()}. Sounds: {_log.Sounds.Count()}. Green for {green:0%} of the time.");
        if (_last.Model is { } model)
            Notice.Info($"The personal model was {(model.Fit == ModelFit.SetAside ? "set aside" : "re-centred")}: {model.Reason}");

        bool isOftenPoor = Count(UnknownReason.PoorSignal) > MuchPoorSignal * seconds;
        if (_log.Seconds.TrueForAll(second => second.Verdict is { State: AttentionState.Unknown, Reason: not UnknownReason.Doubt }))
            Notice.Warning($"there was no verdict: {WhyNoVerdict(isOftenPoor)}");
        else if (isOftenPoor)
            Notice.Warning($"much of the signal was poor. {PoorSignalCause()}");
    }

    private static string Describe(Verdict verdict) => (verdict.State, verdict.Reason) switch
    {
        (AttentionState.Attentive, _) => "attentive",
        (AttentionState.Inattentive, _) => "inattentive",
        (_, UnknownReason.Doubt) => "in doubt",
        (_, UnknownReason.WarmingUp) => "warming up",
        (_, UnknownReason.NoModel) => "with no model",
        _ => "of poor signal",
    };

    private int Count(UnknownReason reason) => _log.Seconds.Count(second => second.Verdict.Reason == reason);

    private string WhyNoVerdict(bool isOftenPoor)
    {
        if (isOftenPoor)
            return $"the signal was too poor. {PoorSignalCause()}";
        if (Count(UnknownReason.NoModel) > 0)
            return "there is no model to use, and alerts.no_calibration is off. Give --model, or turn it on.";
        string left = _last.WarmUpSecondsLeft is > 0 and int seconds ? $", with {seconds} s to go" : "";
        return _last.Basis == VerdictBasis.NoCalibration
            ? $"the signal ended during the warm-up{left}. With no model, the first two usable minutes are the operator's baseline. "
                + "Score a longer recording, or give --model."
            : $"the signal ended during the warm-up{left}. A verdict needs ten seconds with no gap.";
    }

    private string PoorSignalCause() => _quality.DescribeWorst() is { Length: > 0 } worst
        ? $"The worst channels: {worst}. Leave out any that were not worn with --channels."
        : "No channel was bad for long, so look for gaps with `inspect`.";
}
