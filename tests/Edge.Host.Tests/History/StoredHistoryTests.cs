using Edge.Config;
using Edge.Host.Commands.Records;
using Edge.Host.History;
using Edge.Host.Labels;
using Edge.Network.History.Messages;
using Edge.Storage.Shifts;
using Edge.Storage.Tables;

namespace Edge.Host.Tests.History;

public sealed class StoredHistoryTests : IDisposable
{
    private const string Note = "=HYPERLINK(\"x\"), <b>yawning</b>";

    private readonly ScratchFolder _folder = new();
    private readonly ShiftStore _store;
    private readonly StoredHistory _history;

    public StoredHistoryTests()
    {
        Settings settings = Settings.Parse("", "test", _folder.Root);
        _store = new ShiftStore(settings.Station.DataFolder);
        _history = new StoredHistory(settings, TimeProvider.System);
    }

    [Fact]
    public void The_debrief_remarks_on_a_growing_recovery_and_does_not_credit_the_operator_with_a_supervisors_press()
    {
        MadeUpShifts.Add(_store, MadeUpShifts.Header("Ana"), 600, (100, 22, "button"), (400, 70, "mqtt:desk"));
        DebriefView debrief = Ask(HistoryRequest.AskDebrief).Debrief!;

        Assert.Equal(
            [
                "Ana was watched for 10 min of 10 min.",
                "The box called twice, for attention slipping.",
                "2 sounded, and none reached a warning.",
                "The operator answered 1 of 2, typically in 7 s. 1 was silenced from mqtt:desk.",
                "The time to recover grew from 17 s to 65 s.",
                "Fatigue first read tired at 0:07:31, and did so for 2 min in all.",
            ],
            debrief.Story);
        Assert.Equal(
            ["The operator answered after 7 s, by the button", "The operator did not answer. Silenced from mqtt:desk after 7 s"],
            debrief.Calls.Select(call => call.Answer));
        Assert.Matches(@"(?s)What happened.*1 of 2 answered.*Fatigue \(%\).*Above home \(m\)", Ask(HistoryRequest.AskReport).Report);
    }

    [Fact]
    public void The_times_of_a_fast_replay_follow_the_signal()
    {
        MadeUpShifts.Add(_store, MadeUpShifts.Header("Ana") with { Source = ShiftSource.Replay }, 200, (100, 20, null));
        Assert.Equal(MadeUpShifts.Start.AddSeconds(100).ToUnixTimeMilliseconds(), Assert.Single(Ask(HistoryRequest.AskDebrief).Debrief!.Calls).TimeMs);
    }

    [Fact]
    public void A_chart_keeps_the_shortest_call_and_zooms_to_the_second()
    {
        MadeUpShifts.Add(_store, MadeUpShifts.Header("Ana"), 4000, (1000, 6, null));
        ChartView whole = Ask(HistoryRequest.AskChart).Chart!;
        ChartView minute = _history.Answer(new() { Ask = HistoryRequest.AskChart, Shift = 1, From = 970, To = 1030 }).Chart!;

        Assert.Matches("^g{119}[ac]{2}g{359}$", whole.Cells);
        Assert.Matches("^g{29}a{5}cg{25}$", minute.Cells);
        Assert.Equal(["Chance of inattention (%)", "Fatigue (%)", "Above home (m)"], minute.Lanes.Select(lane => lane.Name));
        Assert.Single(_history.Answer(new() { Ask = HistoryRequest.AskChart, Shift = 1, From = long.MaxValue, To = long.MinValue }).Chart!.Cells);
    }

    [Fact]
    public void A_review_changes_the_digest_at_once_and_can_be_changed_and_withdrawn()
    {
        MadeUpShifts.Add(_store, MadeUpShifts.Header("Ana"), 4000, (100, 20, null), (3700, 20, null));
        HourDigest SecondHour() => Assert.Single(Ask(HistoryRequest.AskShifts).Shifts!).Hours[1];
        var unreviewed = new HourDigest(1, WatchedSeconds: 400, TiredSeconds: 400, Calls: 1, Sounded: 1, 0, 0, 0, 0);

        Assert.Equal(unreviewed, SecondHour());
        Assert.NotNull(_store.Hours.Of(_store.Shifts.Find(1)!));
        Review(3700, "false");
        Assert.Equal(unreviewed with { False = 1 }, SecondHour());
        Review(3700, "right");
        Assert.Equal(unreviewed with { Right = 1 }, SecondHour());
        Review(3700, null);
        Assert.Equal(unreviewed, SecondHour());
    }

    [Fact]
    public void Shadow_detections_are_reviewed_exported_as_text_and_turned_into_labels()
    {
        MadeUpShifts.Add(_store, MadeUpShifts.Header("Ana") with { Shadow = true }, 600, (100, 3, null), (120, 3, null), (300, 20, null), (500, 5, null));
        Assert.Equal([100, 300, 500], Ask(HistoryRequest.AskDebrief).Debrief!.Calls.Select(call => call.Second));
        Review(100, "false");
        Review(300, "right");
        Review(500, "unsure");

        using var csv = new StringWriter();
        ShiftTables.All["calls"](_store, _store.Shifts.All(), new CsvWriter(csv));
        Assert.Contains(",false,\"'=HYPERLINK(\"\"x\"\"), <b>yawning</b>\",lead,", csv.ToString().Split("\r\n")[1]);
        Assert.DoesNotContain("<b>yawning", Ask(HistoryRequest.AskReport).Report);
        ShiftLabelling.FromReviews(_store, _store.Shifts.Find(1)!);
        Assert.Equal([new(LabelSource.Review, 90, 100, Inattentive: false), new(LabelSource.Review, 290, 300, Inattentive: true)], _store.Labels.Of(1));
    }

    [Fact]
    public void A_bad_question_is_refused_in_words_and_changes_nothing()
    {
        MadeUpShifts.Add(_store, MadeUpShifts.Header("Ana"), 200, (100, 20, null));
        var review = new HistoryRequest { Ask = HistoryRequest.AskReview, Shift = 1, Second = 100, Verdict = "right" };
        foreach ((HistoryRequest request, string words) in new[]
        {
            (review with { Shift = 9 }, "no shift 9"), (review with { Second = 101 }, "no call to review"), (review with { Verdict = "good" }, "'verdict'"),
            (review with { Note = new('x', 501) }, "at most 500"), (review with { Note = "a\nb" }, "one line"), (review with { Ask = null }, "'ask'"),
        })
        {
            Assert.Contains(words, _history.Answer(request).Error);
        }
        Assert.Empty(_store.Reviews.Of(1));
    }

    [Fact]
    public void Reviews_follow_a_renamed_operator_and_are_erased_with_a_forgotten_one()
    {
        MadeUpShifts.Add(_store, MadeUpShifts.Header("ana"), 200, (100, 20, null));
        _store.Operators.Add("Bo");
        _store.Operators.Select("ana");
        _store.Operators.Keep("ana", OperatorBook.Attention, [1], inUse: true);
        Review(100, "false");
        Assert.Equal(["ana"], _store.Operators.NamesakesOf("ANA"));
        Assert.Throws<InvalidDataException>(() => _store.Operators.Rename("ana", "Bo"));

        _store.Operators.Rename("ana", "Ana");
        ShiftDigest shift = Assert.Single(Ask(HistoryRequest.AskShifts).Shifts!);
        Assert.Equal(("Ana", 1), (shift.Operator, shift.Hours[0].False));
        Assert.Equal(new OperatorEntry("Ana", IsSelected: true, Shifts: 1, HasModel: true), _store.Operators.All()[0]);

        _store.Operators.Forget("Ana");
        Assert.Empty(_store.Damage());
        Assert.All(
            Directory.GetFiles(_folder.Root, "shifts.db*", SearchOption.AllDirectories).Where(file => !file.EndsWith("-shm", StringComparison.Ordinal)),
            file => Assert.Equal(-1, File.ReadAllBytes(file).AsSpan().IndexOf("yawning"u8)));
    }

    [Fact]
    public void An_operator_who_is_on_shift_is_not_renamed()
    {
        _store.Operators.Add("Ana");
        _store.Writer.Begin(MadeUpShifts.Header("Ana"));
        Assert.Contains("End the shift first", Assert.Throws<InvalidDataException>(() => _store.Operators.Rename("Ana", "Anna")).Message);
    }

    public void Dispose()
    {
        _store.Dispose();
        _folder.Dispose();
    }

    private HistoryReply Ask(string ask) => _history.Answer(new() { Ask = ask, Shift = 1 });

    private void Review(long second, string? verdict) => Assert.Null(
        _history.Answer(new() { Ask = HistoryRequest.AskReview, Shift = 1, Second = second, Verdict = verdict, Note = Note, Reviewer = "lead" }).Error);
}
