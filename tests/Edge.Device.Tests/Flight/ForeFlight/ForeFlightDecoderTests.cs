using System.Text;
using Edge.Device.Flight;
using Edge.Device.Flight.ForeFlight;
using static Edge.Device.Tests.Flight.FlightChecks;

namespace Edge.Device.Tests.Flight.ForeFlight;

public sealed class ForeFlightDecoderTests
{
    private readonly ForeFlightDecoder decoder = new();

    [SkippableFact]
    public void The_vectors_decode()
    {
        var datagrams = Vectors("simulators").GetProperty("foreflight_text").GetProperty("datagrams");
        var (position, attitude) = (datagrams[0], datagrams[1]);
        var expected = new FlightSample
        {
            LongitudeDegrees = position.Value("longitude"),
            LatitudeDegrees = position.Value("latitude"),
            AltitudeMetres = position.Value("altitude_m"),
            HeadingDegrees = position.Value("track_deg"),
            GroundSpeedMetresPerSecond = position.Value("groundspeed_mps"),
        };
        Assert.Equal(expected, Read(position.GetProperty("text").GetString()!));
        Assert.Equal(
            expected with
            {
                HeadingDegrees = attitude.Value("heading_deg"),
                PitchDegrees = attitude.Value("pitch_deg"),
                RollDegrees = attitude.Value("roll_deg"),
            },
            Read(attitude.GetProperty("text").GetString()!));
    }

    [Fact]
    public void The_track_stands_in_for_the_heading_only_without_an_attitude()
    {
        Read("XATT1,-90.0,2.5,10.0,0.0,0.0,0.0,1.1,0.0,2.0,0.0,1.0,0.0\0");
        Assert.Equal(270, Read("XGPS1,8,47,900,280,50\r\n").HeadingDegrees);
        decoder.State.NowSeconds = 4;
        Assert.Equal(280, Read("XGPS1,8,47,900,280,50").HeadingDegrees);
    }

    [Theory]
    [InlineData("")]
    [InlineData("XGPSSim,8.5,47.4,900")]
    [InlineData("XGPSSim,8.5,147.4,900,10,50")]
    [InlineData("XGPSSim,8.5,47.4,NaN,10,50")]
    [InlineData("XGPSSim,8,5,47,4,900,0,10,0,50,0")]
    [InlineData("XATTSim,180,2,2,5,15,0,,,,,,,,,")]
    public void A_bad_sentence_is_counted_and_changes_nothing(string sentence) =>
        Assert.Equal((default, new FlightCounters(0, 1, 0)), (Read(sentence), decoder.Counters));

    [Fact]
    public void Other_traffic_is_ignored() =>
        Assert.Equal((default, new FlightCounters(0, 0, 1)), (Read("XTRAFFICSim,7,47.4,8.5,3000,0,1,90,120,CALL"), decoder.Counters));

    [Fact]
    public void Fuzzing_finds_no_crash() => SurvivesFuzzing(decoder, [.. "XGPSSim,8.5,47.4,9e2,-10.5,50"u8]);

    private FlightSample Read(string sentence)
    {
        decoder.Decode(Encoding.ASCII.GetBytes(sentence));
        return decoder.Latest();
    }
}
