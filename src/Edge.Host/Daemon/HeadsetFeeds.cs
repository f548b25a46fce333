using Edge.Config.Sections;
using Edge.Device.Bluetooth;
using Edge.Device.Headsets;
using Edge.Device.Headsets.Cortex;
using Edge.Device.Simulation;

namespace Edge.Host.Daemon;

/// <summary>Where <c>headset.kind</c> becomes a feed.</summary>
internal static class HeadsetFeeds
{
    public const string NoneChosen = "No headset is configured. Run `attention-edge headset scan`, and set headset.address.";

    /// <summary>A box without a headset still runs, and says so, rather than take whichever one is near.</summary>
    public static ISignalFeed Open(HeadsetSettings settings, TimeProvider time) => settings switch
    {
        { Kind: HeadsetKind.Simulated } => new SimulatedFeed(new SimulatedOperator(seed: 1, DemoScript.At), new Pace(speed: 1, time)),
        { Device: { } device } => LiveHeadsets.ThinkGear(device, time),
        { Address: null } => LiveHeadsets.None(NoneChosen, time),
        { Kind: HeadsetKind.Cortex } => LiveHeadsets.Cortex(CortexOptionsOf(settings), time),
        { Kind: HeadsetKind.ThinkGear } => LiveHeadsets.ThinkGear(TargetOf(settings, settings.Address), time),
        _ => LiveHeadsets.Muse(TargetOf(settings, settings.Address), time),
    };

    public static BluetoothTarget TargetOf(HeadsetSettings settings, string address) =>
        new(address.ToUpperInvariant(), new BluetoothRadio(settings.Adapter));

    public static CortexOptions CortexOptionsOf(HeadsetSettings settings) => new()
    {
        HeadsetId = settings.Address,
        Url = settings.Cortex.Url,
        ClientId = settings.Cortex.ClientId,
        ClientSecret = settings.Cortex.ClientSecret,
        CaFile = settings.Cortex.CaFile,
        CertificateName = settings.Cortex.CertificateName,
        Licence = settings.Cortex.Licence,
        Debit = settings.Cortex.Debit,
    };
}
