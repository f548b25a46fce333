using System.Text.Json;
using Edge.Network.History;
using Edge.Network.History.Figures;
using Edge.Network.History.Messages;

namespace Edge.Host.Tests.History;

public sealed class FigureTests
{
    private static readonly DateTimeOffset Monday = new(2026, 3, 2, 8, 0, 0, TimeSpan.Zero);

    // The limits are scipy.stats.gamma.ppf(0.025, n) and gamma.ppf(0.975, n + 1).
    [Theory]
    [InlineData(0, 0, 3.68888)]
    [InlineData(1, 0.02532, 5.57164)]
    [InlineData(10, 4.79539, 18.39036)]
    [InlineData(1000, 938.97302, 1063.95214)]
    public void The_rate_of_one_shift_has_the_exact_Poisson_interval(int events, double low, double high)
    {
        Interval rate = Interval.OfRate([(events, 2)])!;
        Assert.Equal(low / 2, rate.Low, 0.001);
        Assert.Equal(high / 2, rate.High, 0.001);
    }

    [Fact]
    public void One_bad_night_gives_a_wider_interval_than_the_same_calls_spread_evenly()
    {
        Interval even = Interval.OfRate([(10, 8), (10, 8), (10, 8), (10, 8)])!;
        Interval bunched = Interval.OfRate([(40, 8), (0, 8), (0, 8), (0, 8)])!;
        Assert.Equal(even.Value, bunched.Value);
        Assert.True(bunched.High - bunched.Low > 4 * (even.High - even.Low));
        Assert.Null(Interval.OfRate([(3, 0)]));
    }

    [Fact]
    public void A_share_has_the_Wilson_interval()
    {
        Interval share = Interval.OfShare(8, 10)!;
        Assert.Equal((0.490, 0.943), (Math.Round(share.Low, 3), Math.Round(share.High, 3)));
        Assert.Null(Interval.OfShare(0, 0));
    }

    [Theory]
    [InlineData(1, 8, 1, "too few hours to tell: a trial needs")]
    [InlineData(5, 1, 1, "too few hours to tell: a trial needs")]
    [InlineData(3, 8, 1, "is within the budget")]
    [InlineData(3, 8, 4, "too few hours to tell whether")]
    [InlineData(3, 8, 9, "is over the budget")]
    public void A_trial_gives_a_verdict_only_when_the_hours_bear_one(int shifts, int hours, int callsAnHour, string verdict)
    {
        Summary summary = Summary.Of([.. Enumerable.Repeat(Shift(Monday, hours, callsAnHour) with { Shadow = true }, shifts)], TimeZoneInfo.Utc);
        Trial trial = Assert.Single(summary.Trials);
        Assert.Contains($"would have called {callsAnHour}.0 times an hour", trial.Sentences[0]);
        Assert.Contains(verdict, trial.Sentences[1]);
    }

    [Fact]
    public void A_shift_belongs_to_the_local_week_in_which_it_began()
    {
        ShiftDigest[] lateOnSunday = [Shift(Monday.AddHours(-9), 2, 1)];
        var unknownZoneTwoHoursEast = new OverviewQuestion(null, null, "No/Such_Zone", 120, null, null, null);
        Assert.Equal("2026-02-23", Assert.Single(Summary.Of(lateOnSunday, TimeZoneInfo.Utc).Weeks).Name);
        Assert.Equal("2026-03-02", Assert.Single(Summary.Of(lateOnSunday, unknownZoneTwoHoursEast.FindZone()).Weeks).Name);
    }

    [Fact]
    public void A_fleet_is_added_up_by_operator_and_hour_without_its_replays_and_with_its_silent_boxes_named()
    {
        (string, HistoryReply)[] replies =
        [
            ("a", new() { Shifts = [Shift(Monday, 2, 3), Shift(Monday, 8, 50) with { Source = "replay" }] }),
            ("b", new() { Shifts = [Shift(Monday, 1, 6) with { Operator = "Bo", StartedMs = long.MinValue }] }),
            ("c", new() { Error = "it did not answer." }),
        ];
        Overview overview = Overview.Of(replies, new(null, null, "UTC", 0, null, null, null));

        Assert.Equal((3, 12, 4), (overview.Summary.Total.WatchedHours, overview.Summary.Total.Calls, overview.Summary.Total.CallsPerHour!.Value));
        Assert.Equal(["Ana 6", "Bo 6"], overview.Summary.Operators.Select(row => $"{row.Name} {row.Calls}"));
        Assert.Equal(["Hour 1 9", "Hour 2 3"], overview.Summary.Hours.Select(row => $"{row.Name} {row.Calls}"));
        Assert.Equal(["headset", "replay"], overview.Sources);
        Assert.Equal("c", Assert.Single(overview.Boxes, box => box.Problem is not null).Station);
    }

    [Fact]
    public void A_long_reply_crosses_in_parts_that_fit_a_packet_and_come_in_any_order()
    {
        byte[] noise = new byte[100_000];
        new Random(1).NextBytes(noise);
        IReadOnlyList<byte[]> parts = ReplyParts.Split(new HistoryReply { Report = Convert.ToBase64String(noise) });
        var joined = new ReplyParts();

        Assert.All(parts, part => Assert.InRange(part.Length, 1, 30_000));
        Assert.All(parts.Skip(1).Reverse(), part => Assert.Null(joined.Add(part)));
        Assert.Equal(noise, Convert.FromBase64String(joined.Add(parts[0])!.Report!));
    }

    [Fact]
    public void A_malformed_reply_is_that_boxs_error()
    {
        byte[][] malformed = [[], [0, 5, 0, 2, 1], [0, 0, 0, 1, 1, 2, 3], .. ReplyParts.Split(new HistoryReply { Shifts = [null!] })];
        Assert.All(malformed, part => Assert.Contains("could not be read", new ReplyParts().Add(part)!.Error));
        Assert.Throws<JsonException>(() => JsonSerializer.Deserialize("""{"shifts": [{"id": 1}]}""", HistoryJson.Default.HistoryReply));
    }

    private static ShiftDigest Shift(DateTimeOffset started, int hours, int callsAnHour) => new(
        1, "Ana", "headset", Shadow: false, started.ToUnixTimeMilliseconds(), 3600 * hours, Ended: true,
        [.. Enumerable.Range(0, hours).Select(hour => new HourDigest(hour, 3600, 0, callsAnHour, 0, 0, 0, 0, 0))]);
}
