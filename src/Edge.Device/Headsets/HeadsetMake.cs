using Edge.Config.Sections;
using Edge.Device.Bluetooth;

namespace Edge.Device.Headsets;

/// <summary>All that the rest of the product knows about one make of headset. The defaults suit a Bluetooth one.</summary>
internal abstract class HeadsetMake
{
    /// <summary>The range of a recording: wide enough for the make's converter.</summary>
    public abstract int FullScaleMicrovolts { get; }

    /// <summary>Whether it must be paired before it can be opened.</summary>
    public virtual bool Pairs => false;

    public virtual bool UsesBluetooth(HeadsetSettings settings) => true;

    /// <summary>Whether the settings name one headset.</summary>
    public virtual bool IsChosen(HeadsetSettings settings) => settings.Address is not null;

    /// <summary>Whether a device that a Bluetooth scan heard is of this make.</summary>
    public virtual bool Recognises(BluetoothDevice device) => false;

    /// <summary>Starts reading the chosen headset. It returns at once, and connects in the background until disposed.</summary>
    public abstract ISignalFeed Open(HeadsetSettings settings, TimeProvider time);

    /// <summary>The driver, for a make whose own packets reach the box and so can be recorded. Otherwise null.</summary>
    public virtual IHeadsetDriver? RadioDriver(HeadsetSettings settings, TimeProvider time) => null;

    /// <summary>What to tell a person while the scan runs.</summary>
    public virtual string ScanNotice(TimeSpan duration) => $"Listening for {duration.TotalSeconds} s...";

    /// <summary>Lists what is in reach. A Bluetooth scan hears every make, and other devices too.</summary>
    public virtual Task<IReadOnlyList<NearbyDevice>> ScanAsync(HeadsetSettings settings, TimeSpan duration, TimeProvider time, CancellationToken stop) =>
        HeadsetFinder.ScanAsync(new BluetoothRadio(settings.Adapter), duration, time, stop);

    public static BluetoothTarget TargetOf(HeadsetSettings settings, string address) => new(address.ToUpperInvariant(), new BluetoothRadio(settings.Adapter));
}
