using Edge.Host.Tests.Support;
using Edge.Storage.Shifts;

namespace Edge.Host.Tests.History;

[Trait("Category", "Long")]
public sealed class SeveralShiftsTests : IDisposable
{
    private readonly Workbench _bench = new();

    public SeveralShiftsTests()
    {
        // Noon in UTC is already the next day there.
        _bench.Environment["TZ"] = "Etc/GMT-13";
        using var store = new ShiftStore(_bench.Folder["state"]);
        foreach ((string name, int day) in new[] { ("Ana", 0), ("Bo", 1), ("Ana", 7) })
            MadeUpShifts.Add(store, MadeUpShifts.Header(name) with { Started = MadeUpShifts.Start.AddDays(day) }, 900, (100, 20, "button"));
    }

    [SkippableFact]
    public void Export_takes_numbers_local_dates_and_an_operator_under_one_header()
    {
        Needs.That(File.Exists("/usr/share/zoneinfo/Etc/GMT-13"), "time zones are not installed (Debian package tzdata)");
        string ShiftsIn(params string[] choice) =>
            string.Join(' ', _bench.Succeeds(["export", .. choice, "--table", "calls"]).Lines.Select(row => row.Split(',')[0]));

        Assert.Equal("shift 1 3", ShiftsIn("3", "1", "last"));
        Assert.Equal("shift 2", ShiftsIn("--from", "2026-03-06", "--to", "2026-03-06"));
        Assert.Equal("shift 1 3", ShiftsIn("--operator", "Ana"));
        Assert.Contains("such as 2026-01-31", _bench.Refuses("export", "--from", "4/3/26"));
        Assert.Contains("no shift matches", _bench.Refuses("export", "--from", "2027-01-01"));
        Assert.Contains("one shift at a time", _bench.Refuses("export", "all", "--table", "raw"));
    }

    [Fact]
    public void The_report_of_several_shifts_is_a_trial_report_with_summaries()
    {
        Assert.Equal("Wrote shifts-1-3.html.", _bench.Succeeds("report", "all").Output);
        Assert.Matches(
            @"(?s)called 4\.0 times an hour \(95% interval 0\.8 to 11\.7\).*too few hours to tell.*By week.*2026-03-09.*2026-03-02.*By operator.*Ana.*Bo",
            File.ReadAllText(_bench.Folder["shifts-1-3.html"]));
    }

    [Fact]
    public void An_operator_is_renamed_and_a_namesake_is_warned_of()
    {
        Assert.Contains("differs from Ana only in case", _bench.Succeeds("operator", "add", "ANA").Errors);
        _bench.Succeeds("operator", "rename", "Bo", "Bo K");
        Assert.Single(_bench.Json("shifts", "--operator", "Bo K").Items("shifts"));
    }

    public void Dispose() => _bench.Dispose();
}
