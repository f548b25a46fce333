using Tmds.DBus.Protocol;

namespace Edge.Device.Bluetooth;

/// <summary>An object that BlueZ calls back about one device. A call from anyone else, or about another device, is rejected.</summary>
/// <param name="bluez">The session that the object is registered with.</param>
/// <param name="device">The device's object path.</param>
/// <param name="answer">Gets each call whose first argument is that device. It gets an empty reply unless this sends another.</param>
internal sealed class BlueZCallback(BlueZ bluez, string device, Action<MethodContext> answer) : IPathMethodHandler
{
    public const string ObjectPath = "/org/attentionedge/bluetooth";

    public string Path => ObjectPath;

    public bool HandlesChildPaths => false;

    public ValueTask HandleMethodAsync(MethodContext context)
    {
        var request = context.Request;
        bool aboutADevice = request.Signature is [(byte)'o', ..];
        if (!bluez.Sent(request) || (aboutADevice && request.GetBodyReader().ReadObjectPathAsString() != device))
            context.ReplyError("org.bluez.Error.Rejected", "Not this box's headset");
        else if (aboutADevice)
            answer(context);
        if (!context.ReplySent && !context.NoReplyExpected)
        {
            using var reply = context.CreateReplyWriter(null);
            context.Reply(reply.CreateMessage());
        }
        return default;
    }
}
