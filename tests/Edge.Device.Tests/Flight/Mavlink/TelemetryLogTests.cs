using System.IO.Compression;
using Edge.Device.Flight;
using Edge.Device.Flight.Mavlink;
using static Edge.Device.Tests.Flight.FlightChecks;

namespace Edge.Device.Tests.Flight.Mavlink;

public sealed class TelemetryLogTests
{
    [SkippableFact]
    public void The_vector_has_the_records_that_pymavlink_found()
    {
        var vector = Vectors("mavlink-tlog");
        var records = new TelemetryRecords(new MemoryStream(vector.Bytes("tlog_hex")));
        foreach (var expected in vector.GetProperty("records").EnumerateArray())
        {
            Assert.True(records.MoveNext());
            Assert.Equal(expected.Value("msgid"), (int)records.Frame.Message);
            Assert.Equal(expected.GetProperty("unix_microseconds").GetInt64(), (records.Time - DateTimeOffset.UnixEpoch).Ticks / 10);
            Assert.Equal(expected.TryGetProperty("fields", out _), records.Frame.Check == FrameCheck.Good);
        }
        Assert.False(records.MoveNext() || records.CutShort);
    }

    [SkippableFact]
    public void The_real_quadcopter_log_is_read_to_its_cut_off_end()
    {
        var summary = TelemetrySummary.Of(Needs.Shared("data/formats/mavlink-tlog/dronekit_flight.tlog"));
        Assert.Equal((1, "ArduPilot", true, 0), (summary.SystemId, summary.Firmware, summary.CutShort, summary.ClockJumps));
        Assert.Equal((76_791, 0), (summary.Frames.Received + summary.Frames.Ignored, summary.Frames.Corrupt));
        Assert.Equal(2_829 + 2_833 + 2_815, summary.Samples);
        // One return to launch, from 639.5 s to 661.3 s, over a field 590 m above the sea.
        Near(21.8, summary.AutopilotSeconds, 0.5);
        Near(590, summary.MinAltitudeMetres, 2);
        Assert.InRange(summary.MaxAltitudeMetres!.Value, 601, 620);
    }

    [SkippableFact]
    public void The_real_log_never_passes_its_height_off_as_an_altitude_before_home_is_set_or_after_a_reboot()
    {
        using var log = TelemetryLog.Open(Needs.Shared("data/formats/mavlink-tlog/dronekit_flight.tlog"));
        FlightSample[] samples = [.. log.ReadAll().Select(at => at.Sample)];
        double[] altitudes = [.. samples.Select(sample => sample.AltitudeMetres).OfType<double>()];
        double[] heights = [.. samples.Select(sample => sample.HeightMetres).OfType<double>()];

        Assert.All(altitudes, metres => Assert.InRange(metres, 585, 620));
        Assert.All(heights, metres => Assert.InRange(metres, -5, 30));
        Assert.True(heights.Length > altitudes.Length && altitudes.Length > samples.Length / 2 && heights.Max() > 10);
    }

    [SkippableFact]
    public void The_simulated_log_mixes_versions_and_is_flown_by_the_autopilot()
    {
        string path = Needs.Shared("data/formats/mavlink-tlog/mavproxy_mav.tlog");
        var summary = TelemetrySummary.Of(path);
        Assert.Equal((14_838, 0, false), (summary.Frames.Received + summary.Frames.Ignored, summary.Frames.Corrupt, summary.CutShort));
        Near(273.571, summary.Seconds, 0.001);
        Near(273.6 - 60.8, summary.AutopilotSeconds, 0.5);
        Assert.Equal(summary.AutopilotSeconds, summary.AirborneSeconds);

        using var log = TelemetryLog.Open(path);
        FlightSample last = log.ReadAll().Last().Sample;
        Assert.Equal((36.7159912, 3.1843627, 14), (last.LatitudeDegrees, last.LongitudeDegrees, last.AltitudeMetres));
    }

    [SkippableFact]
    public void Among_the_reference_files_only_the_logs_are_recognised()
    {
        string[] files = Directory.GetFiles(Needs.Shared("data"), "*", SearchOption.AllDirectories);
        Assert.Equal(files.Where(file => file.Contains(".tlog") && Path.GetExtension(file) != ".raw"), files.Where(TelemetryLog.Recognises));
    }

    [Fact]
    public void Other_files_are_refused_by_name()
    {
        using var folder = new ScratchFolder();
        byte[] unstamped = [.. Enumerable.Range(0, 30).SelectMany(_ => new MavlinkEncoder().Flight(100, 20))];
        foreach (string path in
            new[] { folder.Write("empty.tlog", ""), folder.Write("raw.tlog", unstamped), folder["absent"], folder.Root })
            Assert.StartsWith($"{path}: ", Assert.Throws<InvalidDataException>(() => TelemetryLog.Open(path)).Message);
    }

    [Fact]
    public void A_log_reads_the_same_gzipped_zipped_or_with_its_times_little_endian()
    {
        using var folder = new ScratchFolder();
        byte[] plain = Log(0, 1, 2), swapped = [.. plain];
        for (int at = 0; at < plain.Length; at += TelemetryRecords.StampLength + new MavlinkFrame(plain.AsSpan(at + TelemetryRecords.StampLength)).Length)
            swapped.AsSpan(at, TelemetryRecords.StampLength).Reverse();
        var expected = TelemetrySummary.Of(folder.Write("flight.tlog", plain));
        using (var gzip = new GZipStream(File.Create(folder["gzipped"]), CompressionLevel.Fastest))
            gzip.Write(plain);
        using (ZipArchive zip = ZipFile.Open(folder["zipped"], ZipArchiveMode.Create))
        {
            zip.CreateEntry("flight.rlog");
            zip.CreateEntryFromFile(folder["flight.tlog"], "flight.tlog");
        }

        Assert.All([folder["gzipped"], folder["zipped"], folder.Write("swapped", swapped)], path => Assert.Equal(expected, TelemetrySummary.Of(path)));
    }

    [Fact]
    public void Raw_frames_and_a_gzip_without_end_are_refused_as_what_they_are()
    {
        using var folder = new ScratchFolder();
        using (var gzip = new GZipStream(File.Create(folder["endless"]), CompressionLevel.Optimal))
            gzip.Write([.. Log(0, 1), .. new byte[24 << 20]]);

        Assert.Contains("times its size", Assert.Throws<InvalidDataException>(() => TelemetrySummary.Of(folder["endless"])).Message);
        Assert.Contains(
            "no times", Assert.Throws<InvalidDataException>(() => TelemetryLog.Open(folder.Write("raw", new MavlinkEncoder().Flight(100, 20)))).Message);
    }

    [Fact]
    public void Damage_costs_only_the_records_that_it_touches()
    {
        byte[] bytes = [.. Log(0, 1, 2).AsSpan(5), .. "noise"u8, .. Log(3, 4).AsSpan(..^4)];
        using var folder = new ScratchFolder();
        var summary = TelemetrySummary.Of(folder.Write("damaged", bytes));
        // Without its first heartbeat the aircraft is not followed until the second.
        Assert.Equal((new FlightCounters(15, 2, 3), true, 4), (summary.Frames, summary.CutShort, summary.Seconds));
    }

    [Fact]
    public void A_clock_that_jumps_leaves_a_short_hole_and_a_lost_link_a_true_one()
    {
        using var log = new TelemetryLog(new MemoryStream(Log(0, 1, 9e6, 9e6 + 1, 50, 350)));
        Assert.Equal([0, 1, 12, 13, 24, 324], log.ReadAll().Select(sample => sample.Seconds).Distinct());
        Assert.Equal(2, log.Records.ClockJumps);
    }

    [Fact]
    public void One_damaged_stamp_does_not_move_time()
    {
        using var log = new TelemetryLog(
            new MemoryStream([.. Log(0), .. MavlinkEncoder.Records(4000, new MavlinkEncoder().Heartbeat()), .. Log(1)]));
        Assert.Equal(1, log.ReadAll().Last().Seconds);
    }

    [Fact]
    public void Replay_gives_the_latest_values_until_they_are_stale()
    {
        using var log = new TelemetryLog(new MemoryStream(Log(0, 1, 20)));
        double?[] altitudes =
            [.. new[] { 0.5, 1, 3.9, 10, 20.1, 22, 30 }.Select(t => log.TryGetAt(t, out FlightSample at) ? at.AltitudeMetres : null)];
        Assert.Equal([100, 101, 101, null, 120, 120, null], altitudes);
    }

    [Fact]
    public void Fuzzing_finds_no_crash_and_never_turns_time_back()
    {
        foreach (byte[] damaged in Mutations(Log(0, 1, 2, 3), 3_000))
        {
            _ = TelemetryLog.Recognises(damaged);
            using var log = new TelemetryLog(new MemoryStream(damaged));
            double[] seconds = [.. log.ReadAll().Select(sample => sample.Seconds)];
            Assert.Equal(seconds.Order(), seconds);
        }
    }

    private static byte[] Log(params double[] times) =>
        [.. times.SelectMany(seconds => MavlinkEncoder.Records(seconds, new MavlinkEncoder().Flight(100 + seconds % 1000, 20)))];
}
