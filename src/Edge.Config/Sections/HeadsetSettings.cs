using System.Text.RegularExpressions;
using Edge.Config.Reading;

namespace Edge.Config.Sections;

public enum HeadsetKind
{
    Muse,
    ThinkGear,
    Cortex,
    Simulated,
}

public sealed partial class HeadsetSettings
{
    internal HeadsetSettings(Section keys, string dataFolder)
    {
        Kind = keys.Choice("kind", HeadsetKind.Muse, "The make of headset.");
        Address = OrNull(keys.Text(
            "address", "", "The one headset that this box may use: its Bluetooth address, or its id in Cortex, as `headset scan` shows.",
            address => address.Length == 0 || Kind is HeadsetKind.Cortex or HeadsetKind.Simulated ? null : CheckAddress(address)));
        Adapter = OrNull(keys.Text("adapter", "", "The Bluetooth adapter, as hci1 or by its address. Empty takes the first.", adapter =>
            adapter.Length == 0 || AdapterName().IsMatch(adapter) || CheckAddress(adapter) is null ? null
                : "must be like \"hci1\", or an address"));
        Device = keys.Path("device", "", "A serial device to read a ThinkGear headset from, in place of an address.");
        keys.Require(Device is null || Kind is HeadsetKind.ThinkGear or HeadsetKind.Simulated,
            "headset.device is only for kind \"thinkgear\". Change the kind, or remove the device.", "device");
        keys.Require(Device is null || Address is null, "headset.device and headset.address are both set. Remove one of them.", "device");
        Cortex = new CortexSettings(keys, dataFolder);
    }

    public HeadsetKind Kind { get; }

    /// <summary>Null until the box has been given a headset.</summary>
    public string? Address { get; }

    public string? Adapter { get; }

    public string? Device { get; }

    public CortexSettings Cortex { get; }

    /// <returns>What is wrong with a Bluetooth address, or null.</returns>
    public static string? CheckAddress(string address) =>
        BluetoothAddress().IsMatch(address) ? null : "must be a Bluetooth address, such as \"00:55:DA:B0:12:34\"";

    internal static string? OrNull(string text) => text.Length == 0 ? null : text;

    [GeneratedRegex(@"^[0-9A-Fa-f]{2}(:[0-9A-Fa-f]{2}){5}\z")]
    private static partial Regex BluetoothAddress();

    [GeneratedRegex(@"^hci[0-9]+\z")]
    private static partial Regex AdapterName();
}
