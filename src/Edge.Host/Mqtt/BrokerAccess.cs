using Edge.Config;
using Edge.Config.Sections;
using Edge.Host.Daemon;
using Edge.Host.Mqtt.Broker;
using MQTTnet;
using MQTTnet.Formatter;

namespace Edge.Host.Mqtt;

/// <summary>How to reach the station's broker. The embedded one is started on first need, and is then reached like any other.</summary>
internal sealed class BrokerAccess(Settings settings, Log log) : IAsyncDisposable
{
    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(5);

    // The station and its display both connect, and only one of them may start the broker.
    private readonly SemaphoreSlim _starting = new(1);
    private EmbeddedBroker? _embedded;

    /// <summary>Null to run the embedded broker.</summary>
    public Uri? External { get; init; } = settings.Mqtt.ExternalBroker;

    public string Name => External?.OriginalString ?? "the embedded broker";

    /// <exception cref="IOException">The embedded broker cannot start. Whatever else holds its port is never connected to.</exception>
    public async Task<MqttClientOptionsBuilder> PrepareAsync()
    {
        MqttSettings mqtt = settings.Mqtt;

        // A clean session, so that an ack sent during an outage is not delivered to some later alert.
        MqttClientOptionsBuilder options = new MqttClientOptionsBuilder()
            .WithClientId($"attention-edge-{settings.Station.Id}").WithCleanSession().WithKeepAlivePeriod(KeepAlive);
        if (External is not { } url)
        {
            await _starting.WaitAsync();
            try
            {
                if (_embedded is null)
                {
                    _embedded = await EmbeddedBroker.StartAsync(mqtt.Listen);
                    log.Info($"mqtt: listening on mqtt://{_embedded.Endpoint}");
                }
            }
            finally
            {
                _starting.Release();
            }
            return options.WithTcpServer(_embedded.Endpoint.Address.ToString(), _embedded.Endpoint.Port).WithProtocolVersion(MqttProtocolVersion.V500);
        }

        bool secure = url.Scheme == "mqtts";
        options.WithTcpServer(url.IdnHost, url.Port > 0 ? url.Port : secure ? 8883 : 1883)
            .WithProtocolVersion(mqtt.Speaks311 ? MqttProtocolVersion.V311 : MqttProtocolVersion.V500);
        if (secure)
            options.WithTlsOptions(tls => tls.UseTls().WithTargetHost(url.IdnHost));
        return mqtt.Username.Length > 0 ? options.WithCredentials(mqtt.Username, mqtt.Password) : options;
    }

    public ValueTask DisposeAsync() => _embedded?.DisposeAsync() ?? ValueTask.CompletedTask;
}
