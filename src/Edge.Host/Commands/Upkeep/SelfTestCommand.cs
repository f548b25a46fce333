using System.CommandLine;
using Edge.Config.Sections;
using Edge.Device.Board;
using Edge.Device.Outputs;
using Edge.Device.Outputs.Gpio;
using Edge.Device.Voice;
using Edge.Host.Service;
using Edge.Host.Terminal;
using Edge.Station.Commands;
using Edge.Station.Outputs;

namespace Edge.Host.Commands.Upkeep;

internal sealed class SelfTestCommand
{
    public const int UsualButtonWaitSeconds = 20;

    private static readonly TimeSpan SpeechDeadline = TimeSpan.FromSeconds(10);

    private readonly ConfigArgument _config = new();
    private readonly Option<int?> _wait = Options.Number("--button-wait", "S", "How long to wait for the button; 0 leaves it out. The default is 20.", 0, 60);
    private readonly Option<bool> _force = new("--force") { Description = "Pause the station although a shift is running." };

    public static Command Create()
    {
        var test = new SelfTestCommand();
        Command command = new Command("selftest", "Work every light and tone, the voice and the button, while you watch. A running station pauses for it.")
            .With([test._config.Option, test._wait, test._force]);
        command.SetAction((line, _) => RunAsync(
            test._config.PathOf(line), test._config.Read(line).Outputs, line.GetValue(test._wait) ?? UsualButtonWaitSeconds, line.GetValue(test._force)));
        return command;
    }

    private static void Exercise(PanelTest test, OutputSettings outputs)
    {
        foreach ((Lights light, int pin) in new[] { (Lights.Green, outputs.GreenPin), (Lights.Blue, outputs.BluePin), (Lights.Amber, outputs.AmberPin),
            (Lights.Red, outputs.RedPin) })
        {
            Console.WriteLine($"Light: {light.Word()} (GPIO {pin})");
            test.Light(light);
        }
        foreach (Cue cue in new[] { Cue.Caution, Cue.Warning, Cue.CheckHeadset })
        {
            Console.WriteLine($"Tone: {cue.Word()} (GPIO {outputs.BuzzerPin})");
            test.Sound(cue);
        }
        if (!outputs.Speech)
            return;
        using var speaker = new Speaker(outputs.Speaker);
        speaker.Say($"This is a test. {SpokenWarnings.Line}");
        Console.WriteLine(
            speaker.Finish(SpeechDeadline) is { } silence ? $"Voice: none, since {silence}. That is no fault." : "Voice: a test warning was played");
    }

    /// <summary>A station that is running on <paramref name="configPath"/> pauses meanwhile.</summary>
    public static async Task RunAsync(string? configPath, OutputSettings outputs, int buttonWaitSeconds, bool force)
    {
        if (outputs.Kind != OutputKind.Gpio)
            throw new InvalidDataException("this station has no lights or buzzer to test. Set outputs.kind to \"gpio\" first.");
        using LocalCall? pause = configPath is { } path
            ? await ServiceSocket.CallAsync(path, ServiceSocket.Pause, json => json.WriteBoolean("force", force))
            : null;
        if (pause?.Text("refusal") is { } refusal)
            throw new IOException(refusal);

        using var stop = new StopSignals();
        using var panel = new GpioPanel(Panels.WiringOf(outputs), TimeProvider.System);
        var test = new PanelTest(panel, time =>
        {
            if (stop.Token.WaitHandle.WaitOne(time))
                throw new IOException("the test was stopped.");
        });
        Exercise(test, outputs);
        if (panel.Fault is { } fault)
            throw new IOException($"{fault}.");
        if (buttonWaitSeconds is > 0 and int seconds)
        {
            Console.WriteLine($"Button: press it within {seconds} s (GPIO {outputs.ButtonPin})");
            if (test.Button(seconds) is { } problem)
                throw new IOException($"{problem}.");
            Console.WriteLine("Button: pressed");
        }
        Console.WriteLine("Every line could be driven. If you missed a light or a tone, check its wiring.");
    }
}
