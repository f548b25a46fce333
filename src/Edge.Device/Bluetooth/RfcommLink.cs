using System.Net.Sockets;
using Tmds.DBus.Protocol;

namespace Edge.Device.Bluetooth;

/// <summary>A serial port connection to one paired device. BlueZ looks up the channel, and hands over the socket.</summary>
internal sealed class RfcommLink(BlueZ bluez, BluetoothDevice device) : IAsyncDisposable
{
    public const string SerialPortProfile = "00001101-0000-1000-8000-00805f9b34fb";

    private static readonly TimeSpan ConnectDeadline = TimeSpan.FromSeconds(30);

    private volatile Socket? _socket;

    public BluetoothDevice Device => device;

    public static async Task<RfcommLink> ConnectAsync(BlueZ bluez, string address)
    {
        if (bluez.Device(address) is not { Paired: true } device)
            throw new BluetoothException($"The headset {address} is not paired. Run `attention-edge headset pair {address}`.");
        var link = new RfcommLink(bluez, device);
        try
        {
            bluez.Bus.AddMethodHandler(new BlueZCallback(bluez, device.Path, link.Accept));
            await bluez.CallAsync(BlueZ.Root, "org.bluez.ProfileManager1", "RegisterProfile", "osa{sv}", (ref writer) =>
            {
                writer.WriteObjectPath(BlueZCallback.ObjectPath);
                writer.WriteString(SerialPortProfile);
                writer.WriteDictionary(new Dictionary<string, VariantValue> { ["Role"] = "client", ["AutoConnect"] = false });
            });
        }
        catch (BluetoothException failure)
            when (failure.InnerException is DBusErrorReplyException { ErrorName: "org.bluez.Error.NotPermitted" })
        {
            throw new BluetoothException("Another program is using Bluetooth's serial port profile. Stop it, or the attention-edge service.",
                failure);
        }
        try
        {
            await bluez.CallAsync(device.Path, BluetoothDevice.Interface, "ConnectProfile", "s",
                (ref writer) => writer.WriteString(SerialPortProfile), ConnectDeadline);
            return link;
        }
        catch
        {
            await link.DisposeAsync();
            throw;
        }
    }

    // NetworkStream refuses a socket of a family that .NET does not know, taking it for unconnected.
    public ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellation) =>
        _socket?.ReceiveAsync(buffer, cancellation) ?? ValueTask.FromResult(0);

    public async ValueTask DisposeAsync()
    {
        _socket?.Dispose();
        await bluez.CleanUpAsync(device.Path, BluetoothDevice.Interface, "Disconnect");
    }

    private void Accept(MethodContext call)
    {
        if (call.Request.MemberAsString != "NewConnection" || _socket is not null)
            return;
        var reader = call.Request.GetBodyReader();
        reader.ReadObjectPathAsSpan();
        _socket = new Socket(reader.ReadHandle<SafeSocketHandle>()!);
    }
}
