using Edge.Inference.Evaluation;
using static Edge.Host.Reports.Markup;
using static Edge.Host.Reports.ReportPage;

namespace Edge.Host.Reports.Evaluation;

/// <summary>The large figures at the top of an evaluation. None stands without its interval.</summary>
internal static class Headline
{
    private const int SecondsPerHour = 3600;

    public static Markup Flag(bool simulated) => simulated ? Html($"""<p class="flag">{EvaluationReport.SimulatedNote}</p>""") : None;

    public static (string, string, string) Share(string name, Estimate share, string note, string format = "0%") =>
        (name, Number(share.Value, format), share.Value is null ? "nothing to count" : $"{share.Range(format)}; {note}");

    /// <summary>Under an hour of signal gives no rate an hour worth a headline, so the interval takes its place.</summary>
    public static (string, string, string) Rate(string name, Estimate rate, int seconds, string kind)
    {
        if (rate.Value is not { } perHour)
            return (name, Number(null, ""), "nothing to count");
        string count = $"{perHour * seconds / SecondsPerHour:0} in {Elapsed(seconds)} {kind}";
        return seconds < SecondsPerHour
            ? (name, rate.Range("0.#"), $"{count}: too little to say more")
            : (name, Number(perHour, "0.0"), $"{rate.Range("0.0")}; {count}");
    }
}
