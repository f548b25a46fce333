using System.Net;
using System.Security.Cryptography.X509Certificates;
using Edge.Config;
using Edge.Config.Sections;
using Edge.Network.Mqtt.Broker;
using Edge.Station.Diagnostics;
using MQTTnet;
using MQTTnet.Formatter;

namespace Edge.Network.Mqtt;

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

    /// <summary>Retained messages that the station publishes on every connection.</summary>
    public IEnumerable<MqttApplicationMessage> Announcements => settings.Mqtt.HomeAssistant ? HomeAssistant.Discovery(settings) : [];

    /// <exception cref="IOException">The embedded broker cannot start. Whatever else holds its port is never connected to.</exception>
    /// <exception cref="InvalidDataException">A certificate cannot be used.</exception>
    public async Task<MqttClientOptionsBuilder> PrepareAsync()
    {
        MqttSettings mqtt = settings.Mqtt;

        // A clean session, so that an ack sent during an outage is not delivered to some later alert.
        MqttClientOptionsBuilder options = new MqttClientOptionsBuilder()
            .WithClientId(new Topics(settings.Station.Id).ClientId).WithCleanSession().WithKeepAlivePeriod(KeepAlive);
        if (External is not { } url)
        {
            EmbeddedBroker embedded = await StartEmbeddedAsync();
            return options.WithTcpServer(embedded.StationEndpoint.Address.ToString(), embedded.StationEndpoint.Port)
                .WithProtocolVersion(MqttProtocolVersion.V500).WithCredentials(BrokerRules.StationUser, embedded.Rules.StationPassword);
        }

        bool secure = url.Scheme == "mqtts";
        options.WithTcpServer(url.IdnHost, url.Port > 0 ? url.Port : secure ? 8883 : 1883)
            .WithProtocolVersion(mqtt.Speaks311 ? MqttProtocolVersion.V311 : MqttProtocolVersion.V500);
        if (secure)
            options.WithTlsOptions(Tls(mqtt, url.IdnHost));
        return mqtt.Username.Length > 0 ? options.WithCredentials(mqtt.Username, mqtt.Password) : options;
    }

    public ValueTask DisposeAsync() => _embedded?.DisposeAsync() ?? ValueTask.CompletedTask;

    // A station's network rarely reaches a revocation server, and a private CA rarely has one.
    private static MqttClientTlsOptions Tls(MqttSettings mqtt, string host)
    {
        MqttClientTlsOptionsBuilder tls = new MqttClientTlsOptionsBuilder().UseTls().WithTargetHost(host).WithRevocationMode(X509RevocationMode.NoCheck);
        if (mqtt.CaPath is { } roots)
            tls.WithTrustChain(Pem.Roots(roots, "mqtt.ca_file"));
        if (mqtt.ClientIdentity is { } identity)
            tls.WithClientCertificates([Pem.Identity(identity, "mqtt.client_certificate").Certificate]);
        return tls.Build();
    }

    private async Task<EmbeddedBroker> StartEmbeddedAsync()
    {
        await _starting.WaitAsync();
        try
        {
            if (_embedded is not null)
                return _embedded;
            _embedded = await EmbeddedBroker.StartAsync(settings.Mqtt, settings.Station.Id, settings.Display.SupervisorUsername.Length > 0);
            bool secure = settings.Mqtt.ServerIdentity is not null;
            log.Info($"mqtt: listening on {(secure ? "mqtts" : "mqtt")}://{_embedded.Endpoint}");
            if (!secure && !IPAddress.IsLoopback(_embedded.Endpoint.Address))
                log.Warn("mqtt: passwords cross the network unencrypted. Set mqtt.tls_certificate and mqtt.tls_key.");
            return _embedded;
        }
        finally
        {
            _starting.Release();
        }
    }
}
