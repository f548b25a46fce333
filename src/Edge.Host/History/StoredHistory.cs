using Edge.Config;
using Edge.Host.Reports.Debrief;
using Edge.Host.Reports.Period;
using Edge.Network.History.Messages;
using Edge.Storage.Shifts;

namespace Edge.Host.History;

/// <summary>
/// Answers questions about this box's shifts from its store. It has a connection of its own for each, and shares no lock
/// and no thread with the station.
/// </summary>
internal sealed class StoredHistory(Settings settings, TimeProvider time)
{
    private const int LongestReviewer = 128;

    // One at a time, so that however many people ask, history takes one core and the memory of one shift.
    private readonly Lock _gate = new();

    /// <summary>A refusal or a failing store is an answer too.</summary>
    public HistoryReply Answer(HistoryRequest request)
    {
        try
        {
            lock (_gate)
            {
                using var store = new ShiftStore(settings.Station.DataFolder);
                return Answer(store, request);
            }
        }
        catch (Exception failure)
        {
            return new HistoryReply { Error = failure.Message };
        }
    }

    /// <summary>Counts the ended shifts that have not been, so that no summary has to read a year of seconds.</summary>
    public void CatchUp(CancellationToken stop)
    {
        try
        {
            using var store = new ShiftStore(settings.Station.DataFolder);
            foreach (Shift shift in store.Shifts.All().Where(shift => shift.Ended).Reverse().TakeWhile(_ => !stop.IsCancellationRequested))
            {
                lock (_gate)
                    ShiftDigests.CountsOf(store, shift);
            }
        }
        catch (Exception)
        {
            // Nothing on this thread may end the daemon. The station reports a failing store, and a summary any other failure.
        }
    }

    private HistoryReply Answer(ShiftStore store, HistoryRequest request)
    {
        Shift Named() => store.Shifts.Find(request.Shift ?? 0)
            ?? throw new InvalidDataException($"there is no shift {request.Shift} on this box. It may have expired, or been erased.");
        return request.Ask switch
        {
            HistoryRequest.AskShifts => new() { Shifts = Digests(store, request.From ?? long.MinValue, request.To ?? long.MaxValue) },
            HistoryRequest.AskDebrief => new() { Debrief = DebriefOf(new ShiftAccount(store, Named())) },
            HistoryRequest.AskChart => new() { Chart = ShiftChart.Of(store, Named(), request.From ?? 0, request.To ?? long.MaxValue) },
            HistoryRequest.AskReport => new() { Report = new ShiftDebrief(store, Named(), settings).ToHtml() },
            HistoryRequest.AskReview => KeepReview(store, Named(), request),
            _ => throw new InvalidDataException("'ask' must be shifts, debrief, chart, report or review."),
        };
    }

    private static ShiftDigest[] Digests(ShiftStore store, long fromMs, long toMs) =>
    [
        .. store.Shifts.All().Where(shift => shift.Started.ToUnixTimeMilliseconds() >= fromMs && shift.Started.ToUnixTimeMilliseconds() < toMs)
            .Select(shift => ShiftDigests.Of(store, shift)),
    ];

    private static DebriefView DebriefOf(ShiftAccount account) => new(
        account.Shift.Operator, account.Shift.Started.ToUnixTimeMilliseconds(), account.Seconds, account.Shift.Ended, [.. account.Flags()], Story.Of(account),
        [
            .. account.Calls.Select(call => new CallView(
                call.Second, call.Time.ToUnixTimeMilliseconds(), CallWords.Why(call), CallWords.Reached(call), CallWords.Answer(call), call.RecoverySeconds,
                call.IsAboutAttention, call.Review?.Verdict.Word(), call.Review?.Note, call.Review?.Reviewer)),
        ]);

    private HistoryReply KeepReview(ShiftStore store, Shift shift, HistoryRequest request)
    {
        ShiftCall[] calls = CallFinder.FindOnsets(store, shift, Moment.ReadVerdicts(store, shift));
        ShiftCall call = Array.Find(calls, call => call.Second == request.Second && call.IsAboutAttention)
            ?? throw new InvalidDataException($"shift {shift.Id} has no call to review at second {request.Second}.");
        if (request.Reviewer?.Length > LongestReviewer)
            throw new InvalidDataException($"'reviewer' must be at most {LongestReviewer} characters.");
        if (request.Verdict is null)
            store.Reviews.Withdraw(shift.Id, call.Second);
        else
            store.Reviews.Keep(shift.Id, new Review(call.Second, VerdictOf(request.Verdict), request.Note ?? "", request.Reviewer, time.GetUtcNow()));
        return new HistoryReply();
    }

    private static ReviewVerdict VerdictOf(string word) => word switch
    {
        "right" => ReviewVerdict.Right,
        "false" => ReviewVerdict.False,
        "unsure" => ReviewVerdict.Unsure,
        _ => throw new InvalidDataException("'verdict' must be right, false, unsure or null."),
    };
}
