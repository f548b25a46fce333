using System.Text.Json;
using Edge.Host.Messages;
using Edge.Inference.Evaluation;
using static Edge.Host.Terminal.TextTable;

namespace Edge.Host.Reports.Evaluation;

/// <summary>How a figure and its interval are written, for people and in JSON.</summary>
internal static class EstimateText
{
    public static string Text(this Estimate estimate, string format = "0.00") =>
        estimate.Bounds is null ? Figure(estimate.Value, format) : $"{Figure(estimate.Value, format)} ({estimate.Range(format)})";

    public static string Range(this Estimate estimate, string format) =>
        estimate.Bounds is var (low, high) ? $"{Figure(low, format)} to {Figure(high, format)}" : "-";

    public static string Method(bool byPeople, string blocks) =>
        $"In brackets: 95% intervals, by {(byPeople ? "operator overall, and otherwise by " : "")}{blocks}.";

    /// <summary>The object <c>intervals</c>, which has <c>low</c> and <c>high</c> under the name of each figure.</summary>
    public static void WriteIntervals(this Utf8JsonWriter json, bool byPeople, params IEnumerable<(string Name, Estimate Estimate)> figures)
    {
        json.WriteString("intervalsBy", byPeople ? "people" : "blocks");
        json.WriteObject("intervals", () =>
        {
            foreach ((string name, Estimate estimate) in figures)
                json.WriteInterval(name, estimate);
        });
    }

    public static void WriteSweep(this Utf8JsonWriter json, IEnumerable<ThresholdPoint> sweep) => json.WriteObjects("thresholds", sweep, point =>
    {
        json.WriteFigure("threshold", point.Threshold);
        json.WriteFigure("missed", point.Missed.Value);
        json.WriteFigure("callsPerHour", point.CallsPerHour.Value);
        json.WriteObject("intervals", () =>
        {
            json.WriteInterval("missed", point.Missed);
            json.WriteInterval("callsPerHour", point.CallsPerHour);
        });
    });

    private static void WriteInterval(this Utf8JsonWriter json, string name, Estimate estimate) => json.WriteObject(name, estimate.Bounds, bounds =>
    {
        json.WriteFigure("low", bounds.Low);
        json.WriteFigure("high", bounds.High);
    });
}
