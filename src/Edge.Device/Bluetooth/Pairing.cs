namespace Edge.Device.Bluetooth;

/// <summary>Pairs with one device, answering its questions: the PIN if it asks for one, and yes to a confirmation.</summary>
internal static class Pairing
{
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(60);

    public static async Task PairAsync(BlueZ bluez, BluetoothDevice device, string pin)
    {
        bluez.Bus.AddMethodHandler(new BlueZCallback(bluez, device.Path, call =>
        {
            if (call.Request.MemberAsString != "RequestPinCode")
                return;
            using var reply = call.CreateReplyWriter("s");
            reply.WriteString(pin);
            call.Reply(reply.CreateMessage());
        }));
        await bluez.CallAsync(BlueZ.Root, "org.bluez.AgentManager1", "RegisterAgent", "os", (ref writer) =>
        {
            writer.WriteObjectPath(BlueZCallback.ObjectPath);
            writer.WriteString("DisplayYesNo");
        });
        await bluez.CallAsync(device.Path, BluetoothDevice.Interface, "Pair", deadline: Deadline);
    }
}
