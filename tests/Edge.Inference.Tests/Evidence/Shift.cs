using Edge.Device.Simulation;
using Edge.Dsp.Signals;
using Edge.Inference.Alerts;
using Edge.Inference.Evidence;
using Edge.Inference.Scoring;
using Edge.Inference.Tests.Support;

namespace Edge.Inference.Tests.Evidence;

/// <summary>Signal through the product's whole pipeline, with every source of evidence and the default policy.</summary>
internal static class Shift
{
    public static SignalLayout Epoc { get; } = new SimulatedOperator(1, _ => default).Layout;

    public static SignalLayout LayoutOf(string headset) => headset == "muse" ? Signals.Muse : Epoc;

    public static Eeg Acted(double seconds, Func<double, OperatorCondition> script, SignalLayout? layout = null, int seed = 1) => Eeg.Capture(sink =>
    {
        var source = new SimulatedOperator(seed, script, layout ?? Signals.Muse);
        sink.Open(source.Layout);
        source.Play(sink, seconds);
    });

    public static Pipeline Open(Ticks ticks, OperatorProfile? profile = null, double answerUntil = 0, AlertPolicy? policy = null)
    {
        policy ??= new AlertPolicy();
        return new Pipeline(policy, EvidenceSources.All(policy, profile ?? new OperatorProfile()), ticks) { Answers = new SimulatedAnswers(answerUntil) };
    }

    public static List<Tick> Watched(this Eeg eeg, OperatorProfile? profile = null, double answerUntil = 0, AlertPolicy? policy = null)
    {
        var ticks = new Ticks();
        eeg.PlayInto(Open(ticks, profile, answerUntil, policy));
        return ticks;
    }

    public static bool IsGreen(this Tick tick) => tick is { Verdict.State: AttentionState.Attentive, Alert.Level: AlertLevel.None };

    public static bool IsCalling(this Tick tick) => tick.Alert.Level != AlertLevel.None;

    public static Tick FirstCall(this IEnumerable<Tick> ticks) => ticks.First(IsCalling);

    public static int Calls(this List<Tick> ticks) => ticks.Zip(ticks.Skip(1)).Count(pair => !pair.First.IsCalling() && pair.Second.IsCalling());
}
