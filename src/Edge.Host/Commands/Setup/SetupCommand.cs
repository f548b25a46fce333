using System.CommandLine;
using Edge.Config.Sections;
using Edge.Host.Commands.Configuration;
using Edge.Host.Commands.Headset;

namespace Edge.Host.Commands.Setup;

/// <summary>From an installed package to a working station. Nothing is saved until every question about the config is answered.</summary>
internal sealed class SetupCommand
{
    private readonly ConfigArgument _config = new();
    private readonly Option<string?> _name = Text("--name", "ID", "The station's id.");
    private readonly Option<string?> _headset = Text("--headset", "ADDRESS", "The headset's Bluetooth address, or its id in Cortex.");
    private readonly Option<string?> _kind = Choice<HeadsetKind>("--kind", "The headset's make. With it, a Muse need not be in range.");
    private readonly Option<string> _pin = PairCommand.PinOption();
    private readonly Option<string?> _flight = Choice<FlightKind>("--flight", "Where flight values come from.");
    private readonly Option<string?> _flightHost = Text("--flight-host", "HOST", "The simulator's PC, for simconnect.");
    private readonly Option<string?> _chip = Text("--chip", "LABEL", "The GPIO chip, on a board that is no Raspberry Pi.");
    private readonly Option<string?> _pins = Text("--pins", "LIST", $"The GPIO numbers of {PanelStep.PinOrder}, with commas between.");
    private readonly Option<bool> _yes = new("--yes") { Description = "Ask nothing: what no option gives stays as it is, and the lights are not tested." };

    public static Command Create()
    {
        var s = new SetupCommand();
        Command command = new Command("setup", "Set up this station by answering questions: its name, headset, flight link and lights.")
            .With([s._config.Option, s._name, s._headset, s._kind, s._pin, s._flight, s._flightHost, s._chip, s._pins, s._yes]);
        command.SetAction((line, _) => s.RunAsync(line));
        return command;
    }

    private static Option<string?> Text(string name, string helpName, string description) => new(name) { HelpName = helpName, Description = description };

    private static Option<string?> Choice<T>(string name, string description)
        where T : struct, Enum =>
        new Option<string?>(name) { Description = description }.AcceptOnlyFromAmong([.. Enum.GetNames<T>().Select(word => word.ToLowerInvariant())]);

    private static T? Parsed<T>(string? word)
        where T : struct, Enum => word is null ? null : Enum.Parse<T>(word, ignoreCase: true);

    private static void Name(ConfigDraft draft, Questions questions, string? given)
    {
        const string Question = "This station's name, which no other may have";
        if (given is not null)
            draft.Change(config => config.Set("station.id", given));
        else
            questions.Text(Question, draft.Settings.Station.Id, id => draft.TryChange(config => config.Set("station.id", id)));
    }

    private async Task RunAsync(ParseResult line)
    {
        string path = ConfigCommand.TargetPath(_config, line);
        string pin = PairCommand.CheckedPin(line.GetRequiredValue(_pin));
        var draft = new ConfigDraft(path);
        var questions = new Questions(line.GetValue(_yes) ? null : Console.In);
        var flight = new FlightStep(draft, questions);
        var panel = new PanelStep(draft, questions);

        Name(draft, questions, line.GetValue(_name));
        await new HeadsetStep(draft, questions, pin).RunAsync(Parsed<HeadsetKind>(line.GetValue(_kind)), line.GetValue(_headset));
        flight.Ask(Parsed<FlightKind>(line.GetValue(_flight)), line.GetValue(_flightHost));
        panel.Ask(line.GetValue(_chip), line.GetValue(_pins));

        await new ConfigChange(path).ApplyAsync(draft.Text, "setup", force: false);
        await flight.ListenAsync(path);
        await panel.TestAsync(path);
        Console.WriteLine("Setup is done. Fit the headset with `attention-edge headset monitor`, and check the box with `attention-edge doctor`.");
    }
}
