using Edge.Config.Sections;
using Edge.Device.Bluetooth;

namespace Edge.Device.Headsets;

/// <summary>The list of makes.</summary>
internal static class HeadsetMakes
{
    public const string NoneChosen = "No headset is configured. Run `attention-edge headset scan`, and set headset.address.";

    // With no default arm, a kind that has no line here does not compile (CS8509). CS8524 is only about numbers that name no kind.
#pragma warning disable CS8524
    public static HeadsetMake Of(HeadsetKind kind) => kind switch
    {
        HeadsetKind.Muse => new Muse.MuseMake(),
        HeadsetKind.ThinkGear => new ThinkGear.ThinkGearMake(),
        HeadsetKind.Cortex => new Cortex.CortexMake(),
        HeadsetKind.Simulated => new Simulated.SimulatedMake(),
    };
#pragma warning restore CS8524

    /// <summary>A box without a headset still runs, and says so, rather than take whichever one is near.</summary>
    public static ISignalFeed Open(HeadsetSettings settings, TimeProvider time)
    {
        HeadsetMake make = Of(settings.Kind);
        return make.IsChosen(settings) ? make.Open(settings, time) : LiveHeadsets.None(NoneChosen, time);
    }

    /// <summary>Null for a device that is no supported headset.</summary>
    public static HeadsetKind? Recognise(BluetoothDevice device) =>
        Enum.GetValues<HeadsetKind>().Where(kind => Of(kind).Recognises(device)).Cast<HeadsetKind?>().FirstOrDefault();

    /// <summary>The kind as <c>headset.kind</c> spells it.</summary>
    public static string WordFor(HeadsetKind kind) => kind.ToString().ToLowerInvariant();
}
