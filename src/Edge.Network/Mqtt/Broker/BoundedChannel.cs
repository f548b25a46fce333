using System.Buffers;
using System.Net;
using System.Security.Cryptography.X509Certificates;
using MQTTnet.Channel;

namespace Edge.Network.Mqtt.Broker;

/// <summary>
/// Drops a client that announces an oversized packet. MQTTnet sets aside whatever length a header claims, up to 256 MB
/// and before any password, so the length is checked as its bytes go by.
/// </summary>
internal sealed class BoundedChannel(IMqttChannel inner) : IMqttChannel
{
    public const int MaxPacketBytes = 32 * 1024;

    // -1 while the packet's type is awaited.
    private int _lengthBytes = -1;
    private long _length, _bodyLeft;

    public X509Certificate2 ClientCertificate => inner.ClientCertificate;

    public EndPoint RemoteEndPoint => inner.RemoteEndPoint;

    public EndPoint LocalEndPoint => inner.LocalEndPoint;

    public bool IsSecureConnection => inner.IsSecureConnection;

    public async Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken)
    {
        int read = await inner.ReadAsync(buffer, offset, count, cancellationToken);
        Follow(buffer.AsSpan(offset, Math.Max(0, read)));
        return read;
    }

    public Task WriteAsync(ReadOnlySequence<byte> buffer, bool isEndOfPacket, CancellationToken cancellationToken) =>
        inner.WriteAsync(buffer, isEndOfPacket, cancellationToken);

    public Task ConnectAsync(CancellationToken cancellationToken) => inner.ConnectAsync(cancellationToken);

    public Task DisconnectAsync(CancellationToken cancellationToken) => inner.DisconnectAsync(cancellationToken);

    public void Dispose() => inner.Dispose();

    private void Follow(ReadOnlySpan<byte> bytes)
    {
        for (int at = 0; at < bytes.Length;)
        {
            int body = (int)Math.Min(_bodyLeft, bytes.Length - at);
            (at, _bodyLeft) = (at + Math.Max(body, 1), _bodyLeft - body);
            if (body > 0 || ++_lengthBytes == 0)
                continue;

            // Seven bits a byte, lowest first; the top bit says that more follow.
            _length += (long)(bytes[at - 1] & 0x7F) << 7 * (_lengthBytes - 1);
            if (_length > MaxPacketBytes || _lengthBytes > 4)
                throw new IOException($"a packet may be at most {MaxPacketBytes} bytes.");
            if (bytes[at - 1] < 0x80)
                (_bodyLeft, _length, _lengthBytes) = (_length, 0, -1);
        }
    }
}
