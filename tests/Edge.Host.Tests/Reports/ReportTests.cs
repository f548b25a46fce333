using System.Net;
using System.Text.RegularExpressions;
using Edge.Dsp.Spectra;
using Edge.Host.Reports.Evaluation;
using Edge.Host.Tests.Support;
using Edge.Inference.Scoring;
using Edge.Network.Display;
using Edge.Storage.Shifts;

namespace Edge.Host.Tests.Reports;

public sealed partial class ReportTests : IDisposable
{
    private const string Markup = "<img src=x onerror=alert(1)>&amp;";

    private readonly Workbench _bench = new();

    [Fact]
    public void A_debrief_compares_a_shift_with_one_in_shadow_mode_and_keeps_names_as_text()
    {
        string recording = _bench.Recording("a.csv", 240, t => t is > 150 and < 190 ? 1 : 0);
        _bench.Succeeds("operator", "add", Markup);
        _bench.Succeeds("operator", "use", Markup);
        foreach (string shadow in new[] { "true", "false" })
        {
            _bench.Config($"{Workbench.Embedded}\nstation.id = '{Markup}'\nalerts.shadow = {shadow}");
            _bench.Succeeds("run", "--replay", recording, "--speed", "0");
        }

        Assert.Equal("Wrote shift-2.html.", _bench.Succeeds("report").Output);
        string text = TextOf(File.ReadAllText(_bench.Folder["shift-2.html"]));
        Assert.Contains($"Operator {Markup} at station {Markup}", text);
        Assert.Contains("0 of 1 answered", text);
        Assert.Contains("Alpha (µV)", text);
        Assert.Contains("Signal coverage 100%", text);

        // Nobody hears a replay, so the alert changes nothing, and all three times must agree.
        Assert.Matches(@"Time to recover (\d+) s .* With an alert 1 \1 \(n = 1\) – – Without 1 \1 \(n = 1\)", text);
        Assert.Matches("Shadow mode: .* Detections an hour", TextOf(_bench.Succeeds("report", "1", "--out", "-").Output));

        _bench.Succeeds("report");
        Assert.Contains("is not a report", _bench.Refuses("report", "--out", "a.csv"));
        Assert.Contains("no shift 9", _bench.Refuses("report", "9"));
    }

    [Fact]
    public void A_long_flown_shift_gives_a_small_page_and_an_empty_shift_gives_a_page_too()
    {
        using (var store = new ShiftStore(_bench.Folder["state"]))
        {
            store.InTransaction(() =>
            {
                var header = new Shift(0, null, "gcs-1", ShiftSource.Simulated, Shadow: true, DateTimeOffset.UnixEpoch);
                long id = store.Writer.Begin(header)!.Value;
                for (int second = 1; second <= 8 * 3600; second++)
                {
                    store.Writer.Add(id, new StoredSecond
                    {
                        Second = second,
                        Verdict = second % 3600 is >= 100 and < 120 ? new(AttentionState.Inattentive, 0.9f, null) : new(AttentionState.Attentive, 0.1f, null),
                        Flight = default(FlightValues) with { AltitudeMetres = 100 + second % 2 * 6, SpeedMetresPerSecond = 20 },
                    });
                }
                store.Writer.Begin(header with { Source = ShiftSource.Headset });
            });
        }

        string page = _bench.Succeeds("report", "1", "--out", "-").Output;
        Assert.InRange(page.Length, 1, 200_000);
        Assert.Matches(@"SIMULATED.* Detections an hour 1\.0 .* Altitude \(m\) .* Without 8 15 \(n = 8\) 9\.31 \(n = 8\) 0\.00 \(n = 8\)", TextOf(page));
        Assert.Matches("Without 0 – – –", TextOf(_bench.Succeeds("report", "2", "--out", "-").Output));
    }

    [Fact]
    public void An_evaluation_report_holds_the_figures_that_were_printed_and_a_map_of_each_band()
    {
        _bench.Recording("on.csv", 90, _ => 0, seed: 3);
        _bench.Recording("off.csv", 90, _ => 1, seed: 4);
        string[] rows = ["train,attentive,on.csv,0,60", "train,inattentive,off.csv,0,60", "test,attentive,on.csv,60,", "test,inattentive,off.csv,60,"];
        _bench.Folder.Write("study.csv", "operator,split,label,file,start_s,end_s\n" + string.Concat(rows.Select(row => $"{Markup},{row}\n")));
        double accuracy = _bench.Json("evaluate", "study.csv", "--report", "study.html").GetProperty("overall").Number("balancedAccuracy");

        string text = TextOf(File.ReadAllText(_bench.Folder["study.html"]));
        Assert.Contains($"{Markup} yes {accuracy:0.00}", text);
        Assert.Equal(2, Regex.Count(text, "Called inattentive"));
        Assert.Equal(3 * 4, Regex.Count(text, @"TP9: -?[\d.]+ dB"));
        Assert.Contains("is not a report", _bench.Refuses("evaluate", "study.csv", "--report", "study.csv"));
    }

    [Fact]
    public void A_mapped_alpha_wave_has_its_own_power_and_its_own_side_of_the_head()
    {
        var powers = new BandPowers();
        var noise = new Random(1);
        float[] drift = new float[2];
        powers.Open(new(["O1", "O2"], 128));
        for (int i = 0; i < 128 * 30; i++)
        {
            drift = [.. drift.Select(value => 0.95f * value + 4 * (noise.NextSingle() - 0.5f))];
            powers.Samples([drift[0] + 20 * float.SinPi(i * 20 / 128f), drift[1]]);
        }
        Assert.Equal(10 * Math.Log10(20 * 20 / 2.0), powers.Decibels(Band.Alpha)["O1"], 0.5);
        Assert.InRange(powers.Decibels(Band.Alpha)["O2"], -10, 10);
        Assert.True(Scalp.Places["O1"] is { X: < 0, Y: > 0.9f } && Scalp.Places["fp2"] is { X: > 0, Y: < -0.9f } && Scalp.Places["T3"] is { X: -1 });
    }

    public void Dispose() => _bench.Dispose();

    /// <summary>The words of a page, once it is seen to be self-contained.</summary>
    private static string TextOf(string page)
    {
        Assert.DoesNotMatch(@"<img|<script|<link|href=|url\(|NaN|Infinity", page);
        return WebUtility.HtmlDecode(TagsAndSpace().Replace(page, " "));
    }

    [GeneratedRegex(@"(<[^>]*>|\s)+")]
    private static partial Regex TagsAndSpace();
}
