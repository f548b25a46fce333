using System.Net.Sockets;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Edge.Device.Flight.SimConnect;

/// <summary>Reads Microsoft Flight Simulator over TCP, and reconnects for ever. It sets no variable and sends no event.</summary>
public sealed class SimConnectLink : FlightLink
{
    internal static readonly TimeSpan SilenceDeadline = TimeSpan.FromSeconds(10);
    private const int HeaderLength = 12, MaxPacketLength = 64 * 1024;
    private const uint Refused = 1, Opened = 2, Quit = 3, Data = 8;

    // Every fourth simulator frame keeps up with the EEG's six a second down to 24 frames a second.
    private const uint EachSimulatorFrame = 3, FramesSkipped = 3;

    private readonly byte[] packet = new byte[MaxPacketLength];
    private readonly string host;
    private readonly int port;
    private readonly SimulatorVersion version;

    public SimConnectLink(string host, int port, TimeProvider clock, SimulatorVersion version = SimulatorVersion.Msfs2020)
        : base(new SimConnectDecoder(), clock)
    {
        (this.host, this.port, this.version) = (host, port, version);
        KeepTrying(stopping => Task.Run(() => ConnectAsync(stopping), stopping));
    }

    private string Simulator => $"The simulator at {host}:{port}";

    private async Task<string> ConnectAsync(CancellationToken stopping)
    {
        using var deadline = new CancellationTokenSource(SilenceDeadline, Clock);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(stopping, deadline.Token);
        try
        {
            using var client = new TcpClient();
            await client.ConnectAsync(host, port, either.Token);
            return await ConverseAsync(client.GetStream(), deadline, either.Token);
        }
        catch (OperationCanceledException) when (!stopping.IsCancellationRequested)
        {
            return $"{Simulator} does not answer. Start a flight, and check the PC's firewall.";
        }
        catch (Exception error) when (error is SocketException or ArgumentException)
        {
            return $"{Simulator} cannot be reached ({error.Message}). Start it, and check the address and port in its SimConnect.xml.";
        }
        catch (IOException)
        {
            return $"{Simulator} dropped the connection. Check that it is running.";
        }
    }

    private async Task<string> ConverseAsync(NetworkStream stream, CancellationTokenSource deadline, CancellationToken cancellation)
    {
        var requests = new SimConnectRequests(version);
        await stream.WriteAsync(requests.Open("AttentionEdge"), cancellation);
        for (bool asked = false; ;)
        {
            await stream.ReadExactlyAsync(packet.AsMemory(0, HeaderLength), cancellation);
            int length = ReadInt32LittleEndian(packet);
            if (length is < HeaderLength or > MaxPacketLength)
            {
                Skip(corrupt: true);
                return $"{Simulator} does not speak SimConnect. Check the port against its SimConnect.xml.";
            }
            await stream.ReadExactlyAsync(packet.AsMemory(HeaderLength..length), cancellation);

            switch (ReadUInt32LittleEndian(packet.AsSpan(8)))
            {
                case Opened when !asked:
                    asked = true;
                    foreach (var (name, unit, _, _) in SimConnectDecoder.Variables)
                        await stream.WriteAsync(requests.Define(SimConnectDecoder.DefinitionId, name, unit), cancellation);
                    await stream.WriteAsync(
                        requests.Request(SimConnectDecoder.RequestId, SimConnectDecoder.DefinitionId, EachSimulatorFrame, FramesSkipped),
                        cancellation);
                    break;
                case Data:
                    deadline.CancelAfter(SilenceDeadline);
                    ClearFault();
                    Decode(packet.AsSpan(0, length));
                    break;
                case Refused when length >= HeaderLength + sizeof(uint):
                    return $"{Simulator} refused a request (SimConnect exception {ReadUInt32LittleEndian(packet.AsSpan(HeaderLength))}). "
                        + "Check the simulator version in the settings.";
                case Quit:
                    return $"{Simulator} has quit. Start it again.";
                default:
                    Skip(corrupt: false);
                    break;
            }
        }
    }
}
