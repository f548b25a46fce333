using System.Text.Json;
using Edge.Config;
using Edge.Config.Sections;
using Edge.Device.Bluetooth;
using Edge.Device.Board;
using Edge.Device.Headsets;
using Edge.Device.Outputs.Gpio;
using Edge.Network.Mqtt;
using Edge.Station.Diagnostics;
using Edge.Station.Outputs;
using MQTTnet;

namespace Edge.Host.Commands.Upkeep;

/// <summary>What <c>doctor</c> looks at. A running station holds the pins and the broker, so it is asked; otherwise they are tried.</summary>
internal static class DoctorChecks
{
    private const string CheckBroker = "Check the network, and the [mqtt] table of the config.";

    private static readonly TimeSpan BrokerDeadline = TimeSpan.FromSeconds(10);

    public static async Task<IReadOnlyList<Finding>> RunAsync(string? configPath, Func<Settings> read)
    {
        Finding[] board = [BoardChecks.Clock(TimeProvider.System), BoardChecks.Power(), BoardChecks.Temperature()];
        Settings settings;
        try
        {
            settings = read();
        }
        catch (InvalidDataException problems)
        {
            return [.. problems.Message.Split('\n').Select(problem => new Finding("config", Severity.Fault, problem)), .. board];
        }

        (Finding station, FaultJson[]? faults) = await StationAsync(configPath, settings);
        return
        [
            new("config", Severity.Ok, configPath is null ? "There is none, so the defaults apply." : $"{configPath} is valid."),
            .. ConfigWarnings.Of(settings).Select(warning => new Finding("config", Severity.Warning, warning)),
            station,
            await BluetoothAsync(settings.Headset),
            Gpio(settings.Outputs, faults),
            settings.Outputs is { Speech: true, Kind: OutputKind.Gpio }
                ? BoardChecks.Audio() : new("audio", Severity.Unused, "Speech needs outputs.speech and the gpio outputs."),
            Verdict("broker", faults is null ? await TryBrokerAsync(settings) : FaultOf(faults, "mqtt"), "It takes this station's connection."),
            // Only the service and root may write in the installed folder. A running station reports its own trouble with it.
            BoardChecks.Disk(settings.Station.DataFolder, tryWriting: Environment.IsPrivilegedProcess || configPath != ConfigArgument.InstalledPath),
            // The station's word on the power replaces the present reading, unless that is itself a fault.
            .. board.Where(finding => finding is not { Part: "power", Severity: Severity.Ok } || FaultOf(faults ?? [], "power") is null),
            .. (faults ?? []).Where(fault => fault.Part is not ("outputs" or "mqtt"))
                .Select(fault => new Finding(fault.Part, fault.Part is "store" or "display" ? Severity.Fault : Severity.Warning, fault.Message)),
        ];
    }

    private static async Task<(Finding, FaultJson[]?)> StationAsync(string? configPath, Settings settings)
    {
        try
        {
            JsonElement? state = await StatusCommand.StateAsync(configPath, () => settings);
            return (Verdict("station", state is null ? StatusCommand.NotRunning : null, "It is running."),
                state is { } known ? StatusCommand.FaultsOf(known) : null);
        }
        catch (IOException failure)
        {
            return (new("station", Severity.Fault, failure.Message), null);
        }
    }

    private static async Task<Finding> BluetoothAsync(HeadsetSettings headset) => HeadsetMakes.Of(headset.Kind).UsesBluetooth(headset)
        ? await BoardChecks.BluetoothAsync(new BluetoothRadio(headset.Adapter), TimeProvider.System)
        : new("bluetooth", Severity.Unused, "This kind of headset does not use it.");

    private static Finding Gpio(OutputSettings outputs, FaultJson[]? faults)
    {
        if (outputs.Kind != OutputKind.Gpio)
            return new("gpio", Severity.Warning, "Alerts go only to the log and MQTT. For lights and a buzzer, set outputs.kind to \"gpio\".");
        using GpioPanel? panel = faults is null ? new GpioPanel(Panels.WiringOf(outputs), TimeProvider.System) : null;
        return Verdict("gpio", panel is null ? FaultOf(faults!, "outputs") : panel.Fault, "Every line is open. `attention-edge selftest` checks the wiring.");
    }

    private static async Task<string?> TryBrokerAsync(Settings settings)
    {
        using var log = new Log(TextWriter.Null);
        await using var broker = new BrokerAccess(settings, log);
        using var deadline = new CancellationTokenSource(BrokerDeadline);
        using IMqttClient client = new MqttClientFactory().CreateMqttClient();
        try
        {
            // Under the station's own id it would throw out any other box that has the same one.
            MqttClientOptions options = (await broker.PrepareAsync()).WithClientId($"doctor-{Guid.NewGuid():N}"[..23]).Build();
            if ((await client.ConnectAsync(options, deadline.Token)).ResultCode is not MqttClientConnectResultCode.Success and var refusal)
                return $"{broker.Name} refuses the connection ({refusal}). Check mqtt.username and mqtt.password.";
            await client.DisconnectAsync(cancellationToken: deadline.Token);
            return null;
        }
        catch (Exception failure)
        {
            string cause = deadline.IsCancellationRequested ? "it does not answer" : failure.GetBaseException().Message.TrimEnd('.');
            return $"{broker.Name} cannot be used: {cause}. {CheckBroker}";
        }
    }

    private static string? FaultOf(FaultJson[] faults, string part) =>
        faults.FirstOrDefault(fault => fault.Part == part) is { } found ? found.Message + (part == "mqtt" ? $" {CheckBroker}" : "") : null;

    private static Finding Verdict(string part, string? fault, string otherwise) => new(part, fault is null ? Severity.Ok : Severity.Fault, fault ?? otherwise);
}
