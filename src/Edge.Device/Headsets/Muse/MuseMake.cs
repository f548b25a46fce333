using Edge.Config.Sections;
using Edge.Device.Bluetooth;
using Edge.Device.Headsets.Supervision;

namespace Edge.Device.Headsets.Muse;

/// <summary>Interaxon's Muse 2016, 2, S and S Athena.</summary>
internal sealed class MuseMake : HeadsetMake
{
    public override int FullScaleMicrovolts => 1000;

    public override bool Recognises(BluetoothDevice device) => device.NameStartsWith("Muse") || device.Services.Contains(MuseProtocol.Service);

    public override ISignalFeed Open(HeadsetSettings settings, TimeProvider time) => new HeadsetSupervisor(RadioDriver(settings, time), time);

    public override IHeadsetDriver RadioDriver(HeadsetSettings settings, TimeProvider time) => new MuseDriver(TargetOf(settings, settings.Address!), time);
}
