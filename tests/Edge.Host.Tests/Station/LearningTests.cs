using System.Net.Sockets;
using System.Text.Json;
using Edge.Device.Flight;
using Edge.Host.Tests.Support;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Inference.Training;
using static Edge.Host.Tests.Support.Workbench;

namespace Edge.Host.Tests.Station;

public sealed class LearningTests : IDisposable
{
    private readonly Workbench _bench = new();

    public LearningTests()
    {
        _bench.Succeeds("operator", "add", "kit");
        _bench.Succeeds("operator", "use", "kit");
    }

    [Fact]
    public void A_shift_flown_over_UDP_is_labelled_from_the_flight_alone_and_its_model_catches_the_next_shifts_lapses()
    {
        static double Lapse(double t) => t % 180 > 120 ? 1 : 0;
        using (var box = new SteppedStation(_bench.Folder.Root, "flight = { kind = 'mavlink', listen = '127.0.0.1:0' }"))
        using (var radio = new UdpClient(AddressFamily.InterNetwork))
        {
            var (link, flight, encoder) = ((UdpFlightLink)box.Flight.Link!, new SimulatedFlight(seed: 3), new MavlinkEncoder());
            box.Play(Simulated(900, Lapse), second =>
            {
                (FlightSample now, long heard) = (flight.Advance(1, Lapse(second) > 0), link.Counters.Received);
                radio.Send(encoder.Flight(now.AltitudeMetres, now.SpeedMetresPerSecond, now.HeadingDegrees), link.LocalEndPoint);
                Assert.True(SpinWait.SpinUntil(() => link.Counters.Received > heard, Eventually.Patience));
            });
            box.EndShift();
        }

        JsonElement labels = _bench.Json("label", "1");
        Assert.InRange(labels.GetProperty("seconds").Number("inattentive"), 120, 300);
        Assert.True(labels.GetProperty("theta").Flag("higherWhenInattentive"));
        Assert.Contains("is in use", _bench.Succeeds("calibrate", "--from-shifts").Output);

        using var next = new SteppedStation(_bench.Folder.Root);
        next.Play(Simulated(400, t => t is (> 40 and < 80) or (> 300 and < 340) ? 1 : 0, seed: 9));
        Assert.Equal(VerdictBasis.Personal, next.States[^1].Tick.Basis);
        Assert.All([next.States[75], next.States[335]], state => Assert.Equal(AlertLevel.Warning, state.Tick.Alert.Level));
        Assert.DoesNotContain(next.States[..40].Concat(next.States[95..300]), state => state.Tick.Alert.IsSounding);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_guided_routine_is_silent_and_gives_a_model_only_to_an_operator_whose_states_differ(bool differ)
    {
        using var box = new SteppedStation(_bench.Folder.Root);
        Assert.Contains("no usable signal", Assert.Throws<InvalidDataException>(() => box.Calibration.Start(force: false)).Message);
        box.Play(Simulated(15, _ => 0));
        box.Calibration.Start(force: false);
        box.Play(Simulated(250, t => differ && CalibrationRoutine.At((int)t).Phase == CalibrationPhase.Idle ? 1 : 0, seed: 2));
        Assert.All(box.States[15..], state => Assert.True(state.Tick is { Armed: false, Alert.Level: AlertLevel.None }));

        box.WaitUntil(() => box.Calibration.Step?.Phase != CalibrationPhase.Training && box.Station.Shifts.HasModel == differ);
        Assert.Contains(differ ? "is in use" : "cannot tell your two states apart", box.Calibration.Step!.Value.Instruction);
        box.Play(Simulated(30, _ => 1));
        Tick last = box.States[^1].Tick;
        Assert.Equal(differ ? (VerdictBasis.Personal, AlertLevel.Warning) : (VerdictBasis.NoCalibration, AlertLevel.None), (last.Basis, last.Alert.Level));
        if (!differ)
            return;

        Eventually.True(() => _bench.Succeeds("export", "--table", "labels").Lines.Length == 1 + CalibrationRoutine.Blocks);
        Assert.Contains("no-calibration", _bench.Succeeds("calibrate", "--rollback").Output);
        box.WaitUntil(() => !box.Station.Shifts.HasModel);
    }

    [SkippableFact]
    public void Markers_flight_values_and_shift_commands_arrive_over_MQTT()
    {
        _bench.Config($"{Embedded}\nflight = {{ kind = 'mqtt', route = ['0, 0', '0, 1'] }}");
        Child daemon = _bench.Start(["run", "--speed", "10", "--replay", .. Enumerable.Repeat(_bench.Recording("a.csv", 100, _ => 0), 30)]);
        using var desk = new Subscriber(BrokerPort(daemon));
        desk.WaitFor("state", state => state.GetProperty("shift").ValueKind == JsonValueKind.Number);

        desk.Publish("attention/gcs-1/flight", "{\"altitudeMetres\": 120, \"latitudeDegrees\": -0.001, \"longitudeDegrees\": 0.5}");
        JsonElement flight = desk.WaitFor("telemetry", message => message.GetProperty("flight").ValueKind == JsonValueKind.Object).GetProperty("flight");
        Assert.Equal((120, 111), (flight.Number("altitudeMetres"), Math.Round(flight.Number("deviationMetres"))));

        Assert.Equal("kit", desk.Command("operators").Items("operators").Single().Text("id"));
        Assert.Contains("no operator", desk.Command("operator", "\"operator\": \"nobody\"").Text("error"));
        Assert.True(desk.Command("marker", "\"difficulty\": \"hard\"").Flag("ok"));
        double marked = desk.Command("snapshot").GetProperty("state").Number("t");
        desk.WaitFor("state", state => state.Number("t") > marked + 15);
        Assert.True(desk.Command("shift", "\"action\": \"end\"").Flag("ok"));
        Eventually.True(() => _bench.Json("shifts").Items("shifts")[0].Flag("ended"));
        Assert.InRange(_bench.Json("label", "1", "--tasks").GetProperty("seconds").Number("attentive"), 10, 3000);
    }

    public void Dispose() => _bench.Dispose();
}
