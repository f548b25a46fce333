using System.CommandLine;
using Edge.Config.Sections;
using Edge.Device.Headsets;
using Edge.Host.Terminal;

namespace Edge.Host.Commands.Headset;

internal sealed class PairCommand
{
    private readonly ConfigArgument _config = new();
    private readonly Argument<string> _address = new("ADDRESS") { Description = "The headset's Bluetooth address, from `headset scan`." };
    private readonly Option<string> _pin = PinOption();

    public static Command Create()
    {
        var pair = new PairCommand();
        Command command =
            new Command("pair", "Pair with a headset if it needs that, and print the settings that bind this box to it.") { pair._address }
            .With([pair._config.Option, pair._pin]);
        command.SetAction((line, _) => HeadsetCommand.UntilStoppedAsync(stop => pair.RunAsync(line, stop)));
        return command;
    }

    public static Option<string> PinOption() => new("--pin") { Description = "The PIN, if the headset asks for one.", DefaultValueFactory = _ => "0000" };

    public static string CheckedPin(string pin) => pin.Length is >= 1 and <= 16 && pin.All(char.IsAsciiLetterOrDigit)
        ? pin
        : throw new InvalidDataException("--pin must be 1 to 16 digits or letters. A NeuroSky's is 0000.");

    private async Task RunAsync(ParseResult line, CancellationToken stop)
    {
        string address = line.GetRequiredValue(_address);
        if (HeadsetSettings.CheckAddress(address) is { } problem)
            throw new InvalidDataException($"ADDRESS {problem}, not '{address}'. Take it from `attention-edge headset scan`.");
        string pin = CheckedPin(line.GetRequiredValue(_pin));
        HeadsetSettings settings = _config.Read(line).Headset;

        Notice.Info($"Looking for {address}...");
        NearbyDevice device = await HeadsetFinder.PairAsync(HeadsetMake.TargetOf(settings, address), pin, TimeProvider.System, stop);
        if (device.Kind is null)
            Notice.Warning($"\"{device.Name}\" does not look like a supported headset. It will work only if it speaks ThinkGear.");
        Notice.Info($"{device.Name} {(device.Paired ? "is paired" : "needs no pairing")}. To bind this box to it, put this in its config:");
        Console.WriteLine($"[headset]\nkind = \"{device.Kind ?? "thinkgear"}\"\naddress = \"{device.Address}\"");
    }
}
