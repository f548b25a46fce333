namespace Edge.Device.Bluetooth;

/// <summary>The adapter to use: <c>hci1</c> or its address, or null for the first one.</summary>
public sealed record BluetoothRadio(string? Adapter = null)
{
    /// <summary>Where BlueZ is, when not on the system bus.</summary>
    internal string? BusAddress { get; init; }
}

/// <summary>The one device that a box may connect to, by an address such as <c>00:55:DA:B0:12:34</c>.</summary>
public sealed record BluetoothTarget(string Address, BluetoothRadio Radio);
