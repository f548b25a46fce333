using System.CommandLine;
using System.Net;
using System.Net.Sockets;
using Edge.Config;
using Edge.Device.Simulation;
using Edge.Dsp.Signals;
using Edge.Host.Service;
using Edge.Host.Terminal;
using Edge.Inference.Alerts;
using Edge.Inference.Models;
using Edge.Inference.Scoring;
using Edge.Inference.Training;
using Edge.Storage.Models;
using Edge.Storage.Shifts;

namespace Edge.Host.Commands.Running;

internal static class DemoCommand
{
    public static Command Create()
    {
        Option<double?> speed = Options.Number("--speed", "N", "Run at N times real time; 0 is flat out. The default is 1.", 0, 1e6);
        Option<double?> seconds = Options.Number("--seconds", "S", "Stop after this much simulated time, instead of at Ctrl+C.", 1, 1e9);
        var command = new Command(
            "demo", "Run the whole appliance on a simulated operator and flight. It needs no set-up, and keeps nothing.") { speed, seconds };
        command.SetAction((line, _) => RunAsync(line.GetValue(speed) ?? 1, line.GetValue(seconds) ?? double.PositiveInfinity));
        return command;
    }

    private static async Task RunAsync(double speed, double seconds)
    {
        Console.WriteLine("AttentionEdge demo. Everything here is SIMULATED, and says nothing about accuracy on people.");
        Model model = ProgressBar.Run("Training", Train);
        Console.WriteLine($"Trained on the simulated operator: {model.Skill.Describe()}.");
        Console.WriteLine(DemoScript.Summary);
        Console.WriteLine("Enter is the button. Ctrl+C stops.");

        DirectoryInfo scratch = Directory.CreateTempSubdirectory("attention-edge-demo-");
        try
        {
            using (var store = new ShiftStore(scratch.FullName))
            {
                store.Operators.Add(model.Operator);
                store.Operators.Keep(model.Operator, OperatorBook.Attention, ModelFile.ToBytes(model), inUse: true);
                store.Operators.Select(model.Operator);
            }
            using var stop = new StopSignals();
            using var printer = new StatePrinter(Describe, lossless: true);
            var plan = new LaunchOptions(SettingsIn(scratch.FullName), ShiftSource.Simulated, (_, time) =>
                new SimulatedFeed(new SimulatedOperator(seed: 1, DemoScript.At), new Pace(speed, time), seconds))
            {
                Listeners = [printer],
                DisplayListening = address => Console.WriteLine($"Open {address} in a browser for the cockpit display."),
            };
            await StationLauncher.RunAsync(plan, stop.Token);
        }
        finally
        {
            scratch.Delete(recursive: true);
        }
    }

    private static Settings SettingsIn(string folder) => Settings.Parse(
        $"""
        station.id = 'demo'
        station.data_dir = '.'
        headset.kind = 'simulated'
        flight.kind = 'simulated'
        mqtt.listen = '127.0.0.1:{PortOrAny(1883)}'
        display.listen = '127.0.0.1:{PortOrAny(8080)}'
        """,
        "demo", folder);

    public static Model Train(Action<double> progress)
    {
        var set = new TrainingSet { Simulated = true };
        for (int block = 0; block < 4; block++)
        {
            bool lapsed = block % 2 == 1;
            var source = new SimulatedOperator(seed: 100 + block, _ => new OperatorCondition(lapsed ? 1 : 0));
            ISignalSink sink = set.Collect(lapsed, keepSpectrum: false);
            sink.Open(source.Layout);
            source.Play(sink, seconds: 45);
        }
        return Trainer.Train("simulated", set, new TrainingOptions(), progress);
    }

    // The demo must start on a machine that already runs a broker, or another demo.
    private static int PortOrAny(int port)
    {
        using var probe = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            probe.Bind(new IPEndPoint(IPAddress.Loopback, port));
            return port;
        }
        catch (SocketException)
        {
            return 0;
        }
    }

    private static string Describe(StateMessage state)
    {
        Tick tick = state.Tick;
        string word = tick.Verdict.Reason == UnknownReason.Doubt ? "doubt" : tick.Verdict.State.Word();
        string verdict = tick.Verdict.Probability is { } p
            ? $"{word,-11} [{new string('#', (int)Math.Round(p * 10)).PadRight(10, '.')}] {p:0.00}"
            : $"unknown     ({tick.Verdict.Reason?.Word()})";
        string fatigue = tick.Readings.Fatigue is { Level: not FatigueLevel.Fresh } reading ? $"{reading.Level.Word()} ({reading.Score:0.00})  " : "";
        string[] bad = [.. tick.BadChannels().Select(channel => channel.Channel)];
        string signal = bad.Length == 0 ? "" : $"bad: {(bad.Length > 4 ? $"{bad.Length} electrodes" : string.Join(' ', bad))}";
        return $"simulated {tick.SignalSeconds,4} s  {verdict,-31}{state.Flight?.AltitudeMetres,4:0} m  {DescribeAlert(tick.Watch)}{fatigue}{signal}".TrimEnd();
    }

    private static string DescribeAlert(WatchStatus watch)
    {
        if (watch.Alert.Level == AlertLevel.None)
            return watch is { Alert.Cause: AlertCause.Answered, IsGreen: false } ? "call answered  " : "";
        string escalated = watch.IsEscalated ? ", ESCALATED" : "";
        string acknowledged = watch.Alert.Acknowledged ? ", acknowledged" : "";
        return $"alert: {watch.Alert.Level.Word()} ({watch.Alert.Cause.Word()}){escalated}{acknowledged}  ";
    }
}
