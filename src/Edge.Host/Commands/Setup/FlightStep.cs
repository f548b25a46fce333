using System.Net;
using System.Text.Json;
using Edge.Config.Sections;
using Edge.Host.Commands.Upkeep;
using Edge.Host.Terminal;

namespace Edge.Host.Commands.Setup;

/// <summary>Chooses the flight link, and then listens for it through the running station, which holds its port.</summary>
internal sealed class FlightStep(ConfigDraft draft, Questions questions)
{
    private const int ListenSeconds = 10;

    private static readonly (FlightKind Kind, string Name)[] Offered =
    [
        (FlightKind.None, "Nowhere"),
        (FlightKind.Mavlink, "MAVLink, forwarded by the ground station"),
        (FlightKind.SimConnect, "Microsoft Flight Simulator"),
        (FlightKind.ForeFlight, "A simulator's ForeFlight output"),
        (FlightKind.Mqtt, "JSON over MQTT"),
        (FlightKind.Simulated, "A simulated flight"),
    ];

    private FlightSettings Flight => draft.Settings.Flight;

    public void Ask(FlightKind? given, string? host)
    {
        int present = Array.FindIndex(Offered, link => link.Kind == Flight.Kind);
        FlightKind kind = given ?? Offered[questions.Choose("Where do flight values come from?", [.. Offered.Select(link => link.Name)], present)].Kind;
        bool changed = kind != Flight.Kind;
        if (changed)
            draft.Change(config => config.Set("flight.kind", kind.ToString().ToLowerInvariant()));

        if (Flight.ListensOnUdp && (changed || IPAddress.IsLoopback(Flight.Listen.Address)))
            AskWhereToListen(changed ? FlightSettings.UsualPort(kind) : Flight.Listen.Port, changed);
        if (host is not null)
            draft.Change(config => config.Set("flight.host", host));
        else if (kind == FlightKind.SimConnect)
            questions.Text("The simulator's PC", Flight.Host, name => draft.TryChange(config => config.Set("flight.host", name)));
    }

    /// <summary>An aircraft that is switched off is no reason to fail, so silence is only a warning.</summary>
    public async Task ListenAsync(string configPath)
    {
        if (Flight.Kind == FlightKind.None)
            return;
        do
        {
            Notice.Info($"Listening for flight values, for up to {ListenSeconds} s...");
            if (await SilenceAsync(configPath) is not { } silence)
            {
                Console.WriteLine("The flight link is heard.");
                return;
            }
            Notice.Warning(silence);
        }
        while (questions.HasPerson && !questions.Confirm("Go on without hearing it?"));
    }

    // The ground station is nearly always another computer, and only this address hears broadcasts too.
    private void AskWhereToListen(int port, bool isNewLink)
    {
        string everywhere = $"0.0.0.0:{port}";
        if (questions.HasPerson)
            questions.Text("The UDP address to listen on", everywhere, address => draft.TryChange(config => config.Set("flight.listen", address)));
        else if (isNewLink)
            draft.Change(config => config.Set("flight.listen", everywhere));
    }

    /// <returns>Why there are no flight values, or null once there are.</returns>
    private async Task<string?> SilenceAsync(string configPath)
    {
        for (int second = 0; ; second++)
        {
            if (await StatusCommand.StateAsync(configPath, () => draft.Settings) is not { } state)
                return "the flight link was not tried, because the station is not running.";
            string? silence = FaultOf(state);
            if (silence is null || second == ListenSeconds)
                return silence;
            await Task.Delay(TimeSpan.FromSeconds(1));
        }
    }

    private static string? FaultOf(JsonElement state) => StatusCommand.FaultsOf(state).FirstOrDefault(fault => fault.Part == "flight")?.Message;
}
