using System.Net;
using System.Security.Cryptography.X509Certificates;
using MQTTnet.Adapter;
using MQTTnet.Formatter;
using MQTTnet.Packets;

namespace Edge.Network.Mqtt.Broker;

/// <summary>
/// One client's packets. MQTTnet turns away a 3.1.1 client that leaves its id to the broker, as mosquitto_sub and most
/// libraries do by default, so the id is filled in here. It also keeps a session's rights with its id, so each id is filed
/// under the account that it signed in with: no account can resume, or throw out, another's session.
/// </summary>
internal sealed class ClientConnection(IMqttChannelAdapter inner) : IMqttChannelAdapter
{
    public long BytesReceived => inner.BytesReceived;

    public long BytesSent => inner.BytesSent;

    public X509Certificate2 ClientCertificate => inner.ClientCertificate;

    public EndPoint RemoteEndPoint => inner.RemoteEndPoint;

    public EndPoint LocalEndPoint => inner.LocalEndPoint;

    public bool IsSecureConnection => inner.IsSecureConnection;

    public MqttPacketFormatterAdapter PacketFormatterAdapter => inner.PacketFormatterAdapter;

    private string? AssignedId { get; set; }

    /// <summary>The account's length makes the pair unambiguous.</summary>
    public static string SessionId(string? account, string clientId) => $"{account?.Length ?? 0}:{account}:{clientId}";

    public async Task<MqttPacket> ReceivePacketAsync(CancellationToken cancellationToken)
    {
        MqttPacket packet = await inner.ReceivePacketAsync(cancellationToken);
        if (packet is MqttConnectPacket connect)
        {
            AssignedId = string.IsNullOrEmpty(connect.ClientId) ? $"auto-{Guid.NewGuid():N}" : null;
            connect.ClientId = SessionId(connect.Username, AssignedId ?? connect.ClientId);
        }
        return packet;
    }

    public Task SendPacketAsync(MqttPacket packet, CancellationToken cancellationToken)
    {
        if (packet is MqttConnAckPacket answer)
            answer.AssignedClientIdentifier = AssignedId;
        return inner.SendPacketAsync(packet, cancellationToken);
    }

    public Task ConnectAsync(CancellationToken cancellationToken) => inner.ConnectAsync(cancellationToken);

    public Task DisconnectAsync(CancellationToken cancellationToken) => inner.DisconnectAsync(cancellationToken);

    public void ResetStatistics() => inner.ResetStatistics();

    public void Dispose() => inner.Dispose();
}
