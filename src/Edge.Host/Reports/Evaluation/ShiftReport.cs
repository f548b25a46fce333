using System.Text.Json;
using Edge.Host.Messages;
using Edge.Host.Terminal;
using Edge.Inference.Evaluation;

namespace Edge.Host.Reports.Evaluation;

/// <summary>The results of <c>evaluate --shifts</c>, for each shift and overall.</summary>
internal sealed class ShiftReport(IReadOnlyList<WatchedShift> shifts, double answerUntilSeconds, int shiftsWithModel, bool simulated)
{
    private const string Share = "0.00", Rate = "0.0", Whole = "0";

    private static readonly (string Key, string Title, string Format, Func<ShiftFigures, Estimate> Of)[] Measures =
    [
        ("calledFirst", "Events called first", Share, figures => figures.CalledFirst()),
        ("byChance", "Expected by chance", Share, figures => figures.ByChance()),
        ("calledFirstByShift", $"Called first, mean of shifts with {ShiftFigures.EventsOfBusyShift} events or more", Share,
            figures => figures.CalledFirstByShift()),
        ("byChanceByShift", "Expected by chance in those", Share, figures => figures.ByChanceByShift()),
        ("called", $"Called first or within {WatchedShift.LateSeconds} s", Share, figures => figures.CalledAtAll()),
        ("medianDelaySeconds", "Median delay to that call (s; negative is early)", Whole, figures => figures.MedianDelaySeconds()),
        ("sounded", $"Followed by a sound within {WatchedShift.LateSeconds} s", Share, figures => figures.Sounded()),
        ("medianSoundDelaySeconds", "Median delay to that sound (s)", Whole, figures => figures.MedianSoundDelaySeconds()),
        ("callsPerHour", "Calls an hour", Rate, figures => figures.CallsPerHour()),
        ("callsPerClearHour", "Calls a clear hour", Rate, figures => figures.CallsPerClearHour()),
        ("greenWhenClear", "Green when clear", Share, figures => figures.GreenWhenClear()),
        ("fatigueAuc", "Fatigue AUC, drowsy against clear", Share, figures => figures.FatigueAuc()),
        ("tiredWhenDrowsy", "Tired when drowsy", Share, figures => figures.TiredWhenDrowsy()),
        ("tiredWhenClear", "Tired when clear", Share, figures => figures.TiredWhenClear()),
    ];

    public static string[] ShiftHeadings => ["Shift", "Hours", "Events", "Called first", "Calls an hour", "Calls a clear hour"];

    public bool Simulated => simulated;

    public ShiftFigures Overall { get; } = new(shifts);

    public IEnumerable<string> Notes =>
    [
        $"{shifts.Count} {(shifts.Count == 1 ? "shift" : "shifts")} of {Overall.Seconds / 3600.0:0.00} h in all, {shiftsWithModel} with a personal model. "
            + $"Events: {Overall.Events}. Calls: {Overall.Calls}. {Answers}",
        $"An event is called first when an alert began in the {WatchedShift.LeadSeconds} s before it. "
            + $"Clear time ({Overall.ClearSeconds / 3600.0:0.00} h) is over {WatchedShift.ClearSeconds} s from any event.",
        EstimateText.Method(Overall.IsByPeople, $"blocks of {ShiftBlock.LengthSeconds / 60} minutes"),
    ];

    public IEnumerable<string[]> ShiftRows => shifts.Select(shift => new ShiftFigures([shift])).Select(one => (string[])
    [
        one.Shifts[0].Name, $"{one.Seconds / 3600.0:0.00}", $"{one.Events}",
        one.CalledFirst().Text(), one.CallsPerHour().Text(Rate), one.CallsPerClearHour().Text(Rate),
    ]);

    /// <summary>Those that had anything to count.</summary>
    public IEnumerable<string[]> OverallRows =>
        from measure in Measures
        let estimate = measure.Of(Overall)
        where estimate.Value is not null
        select new[] { measure.Title, estimate.Text(measure.Format) };

    private string Answers => answerUntilSeconds switch
    {
        0 => "Nobody answers a call.",
        double.PositiveInfinity => "A simulated operator answers every call.",
        _ => $"A simulated operator answers up to second {answerUntilSeconds} of each.",
    };

    public void Print(bool asJson)
    {
        if (asJson)
        {
            Json.Print(Write);
            return;
        }
        if (simulated)
            Console.WriteLine(EvaluationReport.SimulatedNote);
        foreach (string note in Notes)
            Console.WriteLine(note);
        TextTable.Print(ShiftHeadings, ShiftRows);
        TextTable.Print(["Overall", ""], OverallRows);
    }

    private static void Write(Utf8JsonWriter json, ShiftFigures figures)
    {
        json.WriteNumber("seconds", figures.Seconds);
        json.WriteNumber("clearSeconds", figures.ClearSeconds);
        json.WriteNumber("events", figures.Events);
        json.WriteNumber("calls", figures.Calls);
        (string Key, Estimate Estimate)[] estimates = [.. Measures.Select(measure => (measure.Key, measure.Of(figures)))];
        foreach ((string key, Estimate estimate) in estimates)
            json.WriteFigure(key, estimate.Value);
        json.WriteIntervals(figures.IsByPeople, estimates);
    }

    private void Write(Utf8JsonWriter json)
    {
        json.WriteBoolean("simulated", simulated);
        json.WriteObjects("shifts", shifts, shift =>
        {
            json.WriteString("shift", shift.Name);
            json.WriteString("operator", shift.Person.Length > 0 ? shift.Person : null);
            Write(json, new ShiftFigures([shift]));
        });
        json.WriteObject("overall", () => Write(json, Overall));
        json.WriteSweep(Overall.Sweep());
    }
}
