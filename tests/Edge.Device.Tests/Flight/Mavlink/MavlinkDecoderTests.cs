using System.Text.Json;
using Edge.Device.Flight;
using Edge.Device.Flight.Mavlink;
using static Edge.Device.Tests.Flight.FlightChecks;

namespace Edge.Device.Tests.Flight.Mavlink;

public sealed class MavlinkDecoderTests
{
    private readonly MavlinkDecoder decoder = new(systemId: null);
    private readonly MavlinkEncoder aircraft = new();

    [Fact]
    public void The_crc_has_its_standard_check_value() => Assert.Equal(0x6F91, MavlinkFrame.Crc("123456789"u8));

    [SkippableFact]
    public void Every_vector_decodes_as_pymavlink_read_it()
    {
        JsonElement[] vectors =
            [.. Vectors("mavlink").GetProperty("sets").EnumerateArray().SelectMany(set => set.GetProperty("frames").EnumerateArray())];
        Assert.NotEmpty(vectors);
        foreach (JsonElement vector in vectors)
        {
            var frame = new MavlinkFrame(vector.Bytes());
            Assert.Equal((FrameCheck.Good, vector.Bytes().Length), (frame.Check, frame.Length));
            Assert.Equal(
                (vector.Value("sysid"), vector.Value("compid"), vector.Value("msgid"), vector.Value("payload_length")),
                (frame.System, frame.Component, (int)frame.Message, frame.Payload.Length));

            var fresh = new MavlinkDecoder(null);
            fresh.Decode([.. aircraft.Heartbeat(), .. vector.Bytes()]);
            Assert.Equal(new FlightCounters(2, 0, 0), fresh.Counters);
            Compare(frame.Message, vector.GetProperty("fields"), fresh);
        }
    }

    [Fact]
    public void Both_versions_mix_in_one_datagram_with_unknown_messages()
    {
        var old = new MavlinkEncoder(version: 1);
        decoder.Decode(
            [.. old.Heartbeat(), .. aircraft.Frame(11030, 0, [0xFE, 9, 0xFD, 1]), .. aircraft.Position(1, 2, 30), .. old.Hud(20, 18, 5)]);
        Assert.Equal(new FlightCounters(4, 0, 0), decoder.Counters);
        Assert.Equal((30, 20, 18),
            (decoder.Latest().AltitudeMetres, decoder.Latest().SpeedMetresPerSecond, decoder.Latest().GroundSpeedMetresPerSecond));
    }

    [Fact]
    public void A_second_aircraft_is_ignored_even_after_the_first_falls_silent()
    {
        var second = new MavlinkEncoder(system: 2);
        decoder.Decode([.. aircraft.Flight(100, 20), .. second.Flight(500, 40), .. new MavlinkEncoder(component: 154).Position(1, 1, 7)]);
        Assert.Equal((100, 5), (decoder.Latest().AltitudeMetres, decoder.Ignored));

        decoder.State.NowSeconds = 600;
        decoder.Decode(second.Flight(500, 40));
        Assert.False(decoder.State.TryGet(out _));
        Assert.Contains("system id", decoder.Silence);
    }

    [Fact]
    public void A_configured_system_is_followed_whoever_speaks_first()
    {
        var bound = new MavlinkDecoder(systemId: 2);
        bound.Decode([.. aircraft.Flight(100, 20), .. new MavlinkEncoder(system: 2).Flight(500, 40)]);
        Assert.Equal(500, bound.Latest().AltitudeMetres);
    }

    [Theory]
    [InlineData(6, 0)]
    [InlineData(5, 3)]
    [InlineData(10, 3)]
    [InlineData(2, 8)]
    public void Ground_stations_trackers_and_rovers_are_not_followed(byte type, byte firmware)
    {
        decoder.Decode([.. new MavlinkEncoder(system: 9).Heartbeat(type: type, firmware: firmware), .. aircraft.Flight(100, 20)]);
        Assert.Equal(100, decoder.Latest().AltitudeMetres);
    }

    [Fact]
    public void A_frame_damaged_anywhere_changes_nothing_and_spares_the_next()
    {
        byte[] sound = aircraft.Position(10, 20, 999);
        for (int bit = 0; bit < sound.Length * 8; bit++)
        {
            byte[] damaged = [.. sound];
            damaged[bit / 8] ^= (byte)(1 << bit % 8);
            var fresh = new MavlinkDecoder(null);
            fresh.Decode([.. aircraft.Heartbeat(), .. damaged, .. aircraft.Attitude(15, 0, 0)]);

            Assert.Null(fresh.Latest().AltitudeMetres);
            Near(15, fresh.Latest().RollDegrees);
            // Damage to the id, bytes 7 to 9, makes a message that cannot be checked.
            Assert.True(fresh.Corrupt == 1 || bit / 8 is >= 7 and <= 9, $"bit {bit}");
        }
    }

    [Fact]
    public void Each_corrupt_frame_of_a_run_is_counted()
    {
        byte[] damaged = aircraft.Hud(1, 2, 3);
        damaged[12] ^= 1;
        decoder.Decode([.. damaged, .. damaged, .. damaged, .. aircraft.Heartbeat()]);
        Assert.Equal(new FlightCounters(1, 3, 0), decoder.Counters);
    }

    [Fact]
    public void Each_value_goes_stale_by_itself()
    {
        decoder.Decode(aircraft.Flight(100, 20));
        decoder.State.NowSeconds = 4;
        decoder.Decode(aircraft.Attitude(5, 0, 0));
        Assert.Equal((null, false), (decoder.Latest().AltitudeMetres, decoder.Latest().Autopilot));
        Near(5, decoder.Latest().RollDegrees);
    }

    [Fact]
    public void Not_a_number_and_a_multirotors_airspeed_are_null()
    {
        decoder.Decode([.. aircraft.Heartbeat(type: 2), .. aircraft.Hud(0.2, 7, 50, climb: double.NaN)]);
        Assert.Equal((7, null), (decoder.Latest().SpeedMetresPerSecond, decoder.Latest().ClimbMetresPerSecond));
    }

    [Theory]
    [InlineData(3, 2, 3u, true)] // ArduCopter Auto
    [InlineData(3, 2, 5u, false)] // ArduCopter Loiter
    [InlineData(3, 13, 9u, true)] // ArduCopter Land
    [InlineData(3, 1, 3u, false)] // ArduPlane Training
    [InlineData(3, 1, 12u, true)] // ArduPlane Loiter
    [InlineData(3, 20, 19u, false)] // ArduPlane QLoiter
    [InlineData(3, 20, 21u, true)] // ArduPlane QRTL
    [InlineData(12, 2, 0x0003_0000u, false)] // PX4 Position
    [InlineData(12, 2, 0x0103_0000u, true)] // PX4 Orbit
    [InlineData(12, 1, 0x0404_0000u, true)] // PX4 Mission
    [InlineData(12, 2, 0x0006_0000u, true)] // PX4 Offboard
    [InlineData(3, 2, 127u, null)]
    public void Modes_follow_each_firmwares_own_numbers(byte firmware, byte type, uint mode, bool? autopilot)
    {
        decoder.Decode([.. aircraft.Heartbeat(mode, type, firmware, baseMode: 0x81), .. aircraft.Attitude(0, 0, 0)]);
        Assert.Equal(autopilot, decoder.Latest().Autopilot);
    }

    [Theory]
    [InlineData(3, 0x01, 4, 0, true)]
    [InlineData(3, 0x81, 3, 0, true)]
    [InlineData(3, 0x81, 4, 0, false)]
    [InlineData(3, 0x81, 5, 0, null)]
    [InlineData(12, 0x81, 4, 0, null)]
    [InlineData(12, 0x81, 4, 1, true)]
    [InlineData(12, 0x81, 4, 2, false)]
    public void Ground_contact_comes_from_arming_status_and_landed_state(
        byte firmware, byte baseMode, byte status, byte landed, bool? onGround)
    {
        byte[] heartbeat = aircraft.Heartbeat(0, 2, firmware, baseMode, status);
        decoder.Decode([.. heartbeat, .. aircraft.LandedState(landed), .. heartbeat, .. aircraft.Attitude(0, 0, 0)]);
        Assert.Equal(onGround, decoder.Latest().OnGround);
    }

    [Fact]
    public void Fuzzing_finds_no_crash() =>
        SurvivesFuzzing(decoder, [.. aircraft.Flight(100, 20), .. new MavlinkEncoder(version: 1).Flight(90, 21)]);

    [Fact]
    public void Any_payload_under_a_sound_crc_gives_possible_values()
    {
        var random = new Random(1);
        decoder.Decode(aircraft.Heartbeat());
        for (int i = 0; i < 5_000; i++)
        {
            byte[] payload = new byte[random.Next(1, 256)];
            random.NextBytes(payload);
            decoder.Decode([.. aircraft.Frame(0, 50, payload), .. aircraft.Frame(30, 39, payload),
                .. aircraft.Frame(33, 104, payload), .. aircraft.Frame(74, 20, payload)]);
            Assert.InRange(decoder.Latest().RollDegrees ?? 0, -180, 180);
            Assert.InRange(decoder.Latest().SpeedMetresPerSecond ?? 0, 0, 3_000);
        }
        Assert.Equal(new FlightCounters(20_001, 0, 0), decoder.Counters);
    }

    private static void Compare(MavlinkMessage message, JsonElement fields, MavlinkDecoder decoded)
    {
        FlightSample sample = decoded.Latest();
        switch (message)
        {
            case MavlinkMessage.Heartbeat:
                var (mode, type, firmware, baseMode, status) = decoded.Heartbeat;
                Assert.Equal(
                    new[] { "custom_mode", "type", "autopilot", "base_mode", "system_status" }.Select(name => fields.Value(name)),
                    [mode, type, firmware, baseMode, status]);
                break;
            case MavlinkMessage.Attitude:
                Near(double.RadiansToDegrees(fields.Value("roll")), sample.RollDegrees);
                Near(double.RadiansToDegrees(fields.Value("pitch")), sample.PitchDegrees);
                Near((double.RadiansToDegrees(fields.Value("yaw")) + 360) % 360, sample.HeadingDegrees);
                break;
            case MavlinkMessage.GlobalPositionInt when fields.Value("lat") == 0:
                Assert.Equal((null, null), (sample.LatitudeDegrees, sample.AltitudeMetres));
                break;
            case MavlinkMessage.GlobalPositionInt:
                Assert.Equal((fields.Value("lat") / 1e7, fields.Value("lon") / 1e7), (sample.LatitudeDegrees, sample.LongitudeDegrees));
                Assert.Equal(fields.Value("hdg") == 65535 ? null : fields.Value("hdg") / 100, sample.HeadingDegrees);
                Near(fields.Value("alt") / 1e3, sample.AltitudeMetres);
                Near(-fields.Value("vz") / 100, sample.ClimbMetresPerSecond);
                Near(double.Hypot(fields.Value("vx"), fields.Value("vy")) / 100, sample.GroundSpeedMetresPerSecond);
                break;
            case MavlinkMessage.VfrHud:
                Assert.Equal(fields.Value("airspeed") > 0 ? fields.Value("airspeed") : null, sample.AirspeedMetresPerSecond);
                Assert.Equal(
                    (fields.Value("groundspeed"), fields.Value("alt"), fields.Value("climb"), fields.Value("heading")),
                    (sample.GroundSpeedMetresPerSecond, sample.AltitudeMetres, sample.ClimbMetresPerSecond, sample.HeadingDegrees));
                break;
        }
    }
}
