using Edge.Config;
using Edge.Config.Sections;
using Edge.Device.Headsets.Supervision;

namespace Edge.Device.Headsets.Cortex;

/// <summary>Emotiv's EPOC family and Insight, which only the vendor's Cortex service can read.</summary>
internal sealed class CortexMake : HeadsetMake
{
    /// <summary>The signal rests at 4,200 µV.</summary>
    public override int FullScaleMicrovolts => 8400;

    public override bool UsesBluetooth(HeadsetSettings settings) => false;

    public override ISignalFeed Open(HeadsetSettings settings, TimeProvider time) => new HeadsetSupervisor(new CortexDriver(OptionsOf(settings), time), time);

    public override string ScanNotice(TimeSpan duration) => "Asking Cortex. Approve this application if EMOTIV Launcher asks.";

    public override async Task<IReadOnlyList<NearbyDevice>> ScanAsync(HeadsetSettings settings, TimeSpan duration, TimeProvider time, CancellationToken stop)
    {
        IReadOnlyList<CortexHeadset> seen = await CortexHeadset.ScanAsync(OptionsOf(settings), duration, time, stop);
        string kind = HeadsetMakes.WordFor(HeadsetKind.Cortex);
        return [.. seen.Select(headset => new NearbyDevice(headset.Id, headset.Model, headset.Supported ? kind : null, SignalDbm: null, Paired: false))];
    }

    private static CortexOptions OptionsOf(HeadsetSettings settings) => new()
    {
        HeadsetId = settings.Address,
        Url = settings.Cortex.Url,
        ClientId = settings.Cortex.ClientId,
        ClientSecret = settings.Cortex.ClientSecret,
        CaFile = settings.Cortex.CaFile,
        CertificateName = settings.Cortex.CertificateName,
        Licence = settings.Cortex.Licence,
        Debit = settings.Cortex.Debit,
        TokenFile = settings.Cortex.TokenFile,
        // A command under sudo would leave the service a file that it cannot read.
        MayWriteTokenFile = !(Environment.IsPrivilegedProcess && settings.Cortex.TokenFile.StartsWith(Installation.DataFolder, StringComparison.Ordinal)),
    };
}
