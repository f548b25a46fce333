using Edge.Config.Sections;
using Edge.Device.Bluetooth;
using Edge.Device.Headsets.Supervision;

namespace Edge.Device.Headsets.ThinkGear;

/// <summary>NeuroSky's MindSet and MindWave Mobile, over Bluetooth or behind a serial device.</summary>
internal sealed class ThinkGearMake : HeadsetMake
{
    public override int FullScaleMicrovolts => 7200;

    public override bool Pairs => true;

    public override bool UsesBluetooth(HeadsetSettings settings) => settings.Device is null;

    public override bool IsChosen(HeadsetSettings settings) => (settings.Device ?? settings.Address) is not null;

    public override bool Recognises(BluetoothDevice device) => device.NameStartsWith("MindWave") || device.NameStartsWith("MindSet");

    public override ISignalFeed Open(HeadsetSettings settings, TimeProvider time) => new HeadsetSupervisor(RadioDriver(settings, time), time);

    public override IHeadsetDriver RadioDriver(HeadsetSettings settings, TimeProvider time) => settings.Device is { } path
        ? new ThinkGearSerialDriver(path)
        : new ThinkGearRfcommDriver(TargetOf(settings, settings.Address!), time);
}
