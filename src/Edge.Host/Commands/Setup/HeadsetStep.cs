using Edge.Config.Sections;
using Edge.Device.Headsets;
using Edge.Host.Terminal;

namespace Edge.Host.Commands.Setup;

/// <summary>Finds and pairs the headset. It never takes one that nobody chose, since the next station's may be nearer.</summary>
internal sealed class HeadsetStep(ConfigDraft draft, Questions questions, string pin)
{
    private static readonly TimeSpan ScanTime = TimeSpan.FromSeconds(15);

    private HeadsetSettings Headset => draft.Settings.Headset;

    public async Task RunAsync(HeadsetKind? kind, string? address)
    {
        if (address is not null)
            await TakeAsync(kind, address);
        else if (kind is { } given && given != Headset.Kind)
            Bind(given, "");
        bool chosen = HeadsetMakes.Of(Headset.Kind).IsChosen(Headset);
        if (address is not null || !questions.HasPerson || (chosen && (kind is not null || questions.Confirm($"Keep the headset {Described()}?"))))
            return;

        if (kind is null)
        {
            bool emotiv = questions.Choose("Which make is the headset?", ["Muse or NeuroSky, by Bluetooth", "Emotiv, through Cortex"], usual: 0) == 1;
            Bind(emotiv ? HeadsetKind.Cortex : HeadsetKind.Muse, "");
        }
        if (Headset.Kind == HeadsetKind.Cortex)
            AskForCortex();
        await ChooseAsync();
    }

    private string Described() => $"{HeadsetMakes.WordFor(Headset.Kind)} {Headset.Address ?? Headset.Device}".TrimEnd();

    private void AskForCortex()
    {
        questions.Text("The Cortex application's client id", Headset.Cortex.ClientId, id =>
            draft.TryChange(config => config.Set("headset.cortex_client_id", id)));
        if (questions.Secret("Its client secret (Enter keeps the one in the config)") is { Length: > 0 } secret)
            draft.Change(config => config.Set("headset.cortex_client_secret", secret));
        questions.Text("Emotiv's rootCA.pem on this box", Headset.Cortex.CaFile ?? "rootCA.pem", file =>
            draft.TryChange(config => config.Set("headset.cortex_ca_file", file)));
    }

    private async Task ChooseAsync()
    {
        Notice.Info("Switch the headset on, and disconnect it from any phone. Put a NeuroSky in pairing mode.");
        while (true)
        {
            NearbyDevice[] found = await ScanAsync();
            string[] choices =
            [
                .. found.Select(device => $"{device.Name}  {device.Address}  {(device.SignalDbm is { } dbm ? $"{dbm} dBm" : "")}".TrimEnd()),
                "Look again",
                "Go on without a headset",
            ];
            int choice = questions.Choose("Which headset is this station's?", choices, usual: found.Length > 1 ? null : 0);
            if (choice > found.Length || (choice < found.Length && await TryTakeAsync(found[choice])))
                return;
        }
    }

    private async Task<NearbyDevice[]> ScanAsync()
    {
        HeadsetMake make = HeadsetMakes.Of(Headset.Kind);
        Notice.Info(make.ScanNotice(ScanTime));
        try
        {
            return [.. (await make.ScanAsync(Headset, ScanTime, TimeProvider.System, CancellationToken.None)).Where(device => device.Kind is not null)];
        }
        catch (HeadsetException failure)
        {
            Notice.Warning(failure.Message);
            return [];
        }
    }

    private async Task<bool> TryTakeAsync(NearbyDevice device)
    {
        try
        {
            await TakeAsync(KindOf(device), device.Address);
            return true;
        }
        catch (HeadsetException failure)
        {
            Notice.Warning(failure.Message);
            return false;
        }
    }

    /// <summary>A make that needs no pairing need not be in range either, so a fleet can be set up before its headsets come.</summary>
    private async Task TakeAsync(HeadsetKind? kind, string address)
    {
        if (kind is null || HeadsetMakes.Of(kind.Value).Pairs)
        {
            if (HeadsetSettings.CheckAddress(address) is { } problem)
                throw new InvalidDataException($"--headset {problem}, not '{address}'. For an Emotiv's id, add --kind cortex.");
            Notice.Info($"Looking for {address}...");
            NearbyDevice device = await HeadsetFinder.PairAsync(HeadsetMake.TargetOf(Headset, address), pin, TimeProvider.System, CancellationToken.None);
            kind ??= KindOf(device);
        }
        Bind(kind.Value, address);
    }

    private static HeadsetKind KindOf(NearbyDevice device) => Enum.TryParse(device.Kind, ignoreCase: true, out HeadsetKind kind)
        ? kind
        : throw new HeadsetException($"{device.Address} does not look like a supported headset. If it is one, name its make with --kind.");

    private void Bind(HeadsetKind kind, string address) => draft.Change(config =>
    {
        config.Set("headset.address", address);
        config.Set("headset.kind", HeadsetMakes.WordFor(kind));
        if (Headset.Device is not null)
            config.Set("headset.device", "");
    });
}
