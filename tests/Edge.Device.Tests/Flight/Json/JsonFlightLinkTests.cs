using System.Text;
using System.Text.Json;
using Edge.Device.Flight;
using Edge.Device.Flight.Json;
using Microsoft.Extensions.Time.Testing;

namespace Edge.Device.Tests.Flight.Json;

public sealed class JsonFlightLinkTests : IDisposable
{
    private readonly JsonFlightLink link = new(new FakeTimeProvider());

    public void Dispose() => link.Dispose();

    [Fact]
    public void The_keys_are_those_of_a_sample()
    {
        FlightSample sent = new SimulatedFlight(seed: 2) { Autopilot = true }.Advance(30, operatorLapsed: false);
        sent = sent with { AirspeedMetresPerSecond = 25, HeightMetres = 42 };
        link.Accept(JsonSerializer.SerializeToUtf8Bytes(sent, JsonSerializerOptions.Web));

        // The serializer passes over a property that is not public.
        link.Accept("""{"heightMetres": 42}"""u8);
        Assert.Equal(sent, link.Latest());
    }

    [Fact]
    public void The_documented_example_is_accepted()
    {
        string page = File.ReadAllText(Path.Combine(Needs.RepositoryRoot, "docs", "flight.md"));
        link.Accept(Encoding.UTF8.GetBytes(page.Split("```json")[1].Split("```")[0]));
        Assert.DoesNotContain("null", JsonSerializer.Serialize(link.Latest()));
    }

    [Fact]
    public void Messages_add_up_and_null_withdraws_a_value()
    {
        link.Accept("\uFEFF{\"altitudeMetres\": 120, \"rollDegrees\": 3, \"extra\": {\"altitudeMetres\": [1]}}"u8);
        link.Accept("""{"rollDegrees": null, "onGround": false}"""u8);
        Assert.Equal(new FlightSample { AltitudeMetres = 120, OnGround = false }, link.Latest());
    }

    [Theory]
    [InlineData("", "not a JSON object")]
    [InlineData("[1]", "not a JSON object")]
    [InlineData("""{"altitudeMetres": 1""", "not a JSON object")]
    [InlineData("""{"altitudeMetres": 1} {}""", "not a JSON object")]
    [InlineData("""{"altitude": 1}""", "no known key")]
    [InlineData("""{"altitudeMetres": "1"}""", "bad altitudeMetres")]
    [InlineData("""{"altitudeMetres": 1e999}""", "bad altitudeMetres")]
    [InlineData("""{"altitudeMetres": 1, "latitudeDegrees": 345000000}""", "bad latitudeDegrees")]
    [InlineData("""{"altitudeMetres": 1, "onGround": 0}""", "bad onGround. Send true or false")]
    public void A_bad_message_is_explained_and_changes_nothing(string message, string fault)
    {
        link.Accept(Encoding.UTF8.GetBytes(message));
        Assert.Contains(fault, link.Fault);
        Assert.Equal(new FlightCounters(0, 1, 0), link.Counters);
    }

    [Fact]
    public void Fuzzing_finds_no_crash() => FlightChecks.SurvivesFuzzing(new JsonFlightDecoder(),
        [.. """{"altitudeMetres":12e1,"a long key \ud83d\ude00":[{}],"headingDegrees":-10,"onGround":true}"""u8]);
}
