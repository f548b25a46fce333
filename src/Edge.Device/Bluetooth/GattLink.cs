using Tmds.DBus.Protocol;

namespace Edge.Device.Bluetooth;

/// <summary>A Low Energy connection to one device, whose characteristics go by UUID. Disposing it disconnects.</summary>
internal sealed class GattLink : IAsyncDisposable
{
    private const string CharacteristicInterface = "org.bluez.GattCharacteristic1";
    private const int LongestValue = 512;
    private static readonly TimeSpan ConnectDeadline = TimeSpan.FromSeconds(20);

    private readonly BlueZ _bluez;
    private readonly Dictionary<string, BlueZObject> _characteristics = [];

    private GattLink(BlueZ bluez, BluetoothDevice device) => (_bluez, Device) = (bluez, device);

    public BluetoothDevice Device { get; private set; }

    /// <summary>
    /// Another program, such as the daemon, is streaming over this link. It is left in charge: nothing is written, and the
    /// link stays up afterwards.
    /// </summary>
    private bool IsBorrowed { get; init; }

    /// <summary>Drops BlueZ's cached copy of the characteristics, unless that would also drop a pairing.</summary>
    public bool ForgetOnClose { get; set; }

    private BluetoothDevice? Connected => _bluez.Device(Device.Address) is { Connected: true } device ? device : null;

    public static async Task<GattLink> ConnectAsync(BlueZ bluez, string address)
    {
        if (bluez.Device(address) is { Connected: true } connected)
        {
            if (bluez.Objects.Find(CharacteristicInterface, connected.Path).Any(characteristic => characteristic.Is("Notifying")))
                return new GattLink(bluez, connected) { IsBorrowed = true }.WithCharacteristics();
            // A link can outlive the program that made it, and a connected headset does not advertise.
            await bluez.CallAsync(connected.Path, BluetoothDevice.Interface, "Disconnect");
        }

        var link = new GattLink(bluez, await Discovery.FindLowEnergyAsync(bluez, address));
        try
        {
            await link.ResolveAsync();
            return link.WithCharacteristics();
        }
        catch
        {
            // Disconnecting also cancels a connection that is still pending.
            await link.DisposeAsync();
            throw;
        }
    }

    /// <summary>Reads the value from a characteristic's <c>PropertiesChanged</c> signal, without allocating.</summary>
    public static void ReadValue(Message signal, Action<ReadOnlySpan<byte>> onValue)
    {
        Span<byte> value = stackalloc byte[LongestValue];
        var reader = signal.GetBodyReader();
        reader.ReadStringAsSpan();
        for (var properties = reader.ReadDictionaryStart(); reader.HasNext(properties);)
        {
            if (!reader.ReadStringAsSpan().SequenceEqual("Value"u8))
            {
                reader.ReadVariantValue();
                continue;
            }
            reader.ReadSignature("ay"u8);
            int length = 0;
            for (var bytes = reader.ReadArrayStart(DBusType.Byte); reader.HasNext(bytes);)
            {
                byte next = reader.ReadByte();
                if (length < LongestValue)
                    value[length++] = next;
            }
            onValue(value[..length]);
        }
    }

    public bool Has(string uuid) => _characteristics.ContainsKey(uuid);

    /// <summary>Null where BlueZ is too old to say.</summary>
    public int? Mtu(string uuid) => _characteristics[uuid]["MTU"]?.GetUInt16();

    // AcquireNotify would be cheaper, but it gives each characteristic a socket of its own and so loses their order.
    public Task SubscribeAsync(string uuid, Action<ReadOnlySpan<byte>> onValue)
    {
        _bluez.Listen(_characteristics[uuid].Path, onValue);
        return _bluez.CallAsync(_characteristics[uuid].Path, CharacteristicInterface, "StartNotify");
    }

    /// <summary>Writes without asking the device for a response.</summary>
    public Task WriteAsync(string uuid, byte[] value) => IsBorrowed ? Task.CompletedTask :
        _bluez.CallAsync(_characteristics[uuid].Path, CharacteristicInterface, "WriteValue", "aya{sv}", (ref writer) =>
        {
            writer.WriteArray(value);
            writer.WriteDictionary(new Dictionary<string, VariantValue> { ["type"] = "command" });
        });

    public Task<bool> EndsWithinAsync(TimeSpan time) => _bluez.WaitAsync(() => Connected is null, time);

    public async ValueTask DisposeAsync()
    {
        if (IsBorrowed)
            return;
        await _bluez.CleanUpAsync(Device.Path, BluetoothDevice.Interface, "Disconnect");
        if (ForgetOnClose && !Device.Paired)
            await _bluez.ForgetAsync(Device);
    }

    private async Task ResolveAsync()
    {
        await _bluez.CallAsync(Device.Path, BluetoothDevice.Interface, "Connect", deadline: ConnectDeadline);
        bool wasConnected = false;
        await _bluez.WaitAsync(() =>
        {
            var device = Connected;
            wasConnected |= device is not null;
            return device?.ServicesResolved ?? wasConnected;
        }, ConnectDeadline);
        Device = Connected is { ServicesResolved: true } resolved ? resolved
            : throw new BluetoothException(
                $"{Device} connected but did not list its services. Bring it nearer, or switch it off and on again.");
        await _bluez.RefreshAsync();
    }

    private GattLink WithCharacteristics()
    {
        foreach (var characteristic in _bluez.Objects.Find(CharacteristicInterface, Device.Path))
            _characteristics[characteristic["UUID"]?.GetString() ?? ""] = characteristic;
        return this;
    }
}
