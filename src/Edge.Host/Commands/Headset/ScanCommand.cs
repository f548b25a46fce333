using System.CommandLine;
using Edge.Config.Sections;
using Edge.Device.Headsets;
using Edge.Host.Messages;
using Edge.Host.Terminal;

namespace Edge.Host.Commands.Headset;

internal sealed class ScanCommand
{
    // BlueZ takes turns between Low Energy and classic Bluetooth, and asks for names last.
    private const int DefaultSeconds = 15;

    private readonly ConfigArgument _config = new();
    private readonly Option<int?> _seconds =
        Options.Number("--seconds", "N", $"Listen for this long. The default is {DefaultSeconds}.", 1, 600);
    private readonly Option<bool> _all = new("--all") { Description = "Also list devices that do not look like a supported headset." };
    private readonly Option<bool> _json = Options.Json();

    public static Command Create()
    {
        var scan = new ScanCommand();
        Command command =
            new Command("scan", "List the headsets in Bluetooth range, or those that Cortex sees when headset.kind is \"cortex\".")
            .With([scan._config.Option, scan._seconds, scan._all, scan._json]);
        command.SetAction((line, _) => HeadsetCommand.UntilStoppedAsync(stop => scan.RunAsync(line, stop)));
        return command;
    }

    private async Task RunAsync(ParseResult line, CancellationToken stop)
    {
        HeadsetSettings settings = _config.Read(line).Headset;
        HeadsetMake make = HeadsetMakes.Of(settings.Kind);
        TimeSpan duration = TimeSpan.FromSeconds(line.GetValue(_seconds) ?? DefaultSeconds);
        Notice.Info(make.ScanNotice(duration));
        NearbyDevice[] found = [.. (await make.ScanAsync(settings, duration, TimeProvider.System, stop))
            .Where(device => device.Kind is not null || line.GetValue(_all))];
        bool IsOurs(NearbyDevice device) => device.Address.Equals(settings.Address, StringComparison.OrdinalIgnoreCase);

        if (line.GetValue(_json))
        {
            Json.Print(json => json.WriteObjects("headsets", found, device =>
            {
                json.WriteString("address", device.Address);
                json.WriteString("name", device.Name);
                json.WriteString("kind", device.Kind);
                json.WriteFigure("signalDbm", device.SignalDbm);
                json.WriteBoolean("paired", device.Paired);
                json.WriteBoolean("configured", IsOurs(device));
            }));
        }
        else if (found.Length == 0)
        {
            Notice.Info("No headset was found. Switch it on, and disconnect it from any phone; a NeuroSky must be in pairing mode. "
                + "--all lists every device.");
        }
        else
        {
            TextTable.Print(["Address", "Name", "Kind", "Signal (dBm)", "Note"], found.Select(device => new[]
            {
                device.Address, device.Name ?? "", device.Kind ?? "unsupported", TextTable.Figure(device.SignalDbm, "0"),
                IsOurs(device) ? "this box's headset" : device.Paired ? "paired" : "",
            }));
            if (!found.Any(IsOurs))
                Notice.Info(settings.Kind == HeadsetKind.Cortex ? "Next: set headset.address."
                    : "Next: attention-edge headset pair ADDRESS");
        }
    }
}
