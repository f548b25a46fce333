using System.Diagnostics;
using MQTTnet;

namespace Edge.Network.Mqtt;

/// <summary>What a <see cref="ReconnectLoop"/> keeps connected.</summary>
internal interface IBrokerUser
{
    /// <summary>What <see cref="Serve"/> waits on. It is also set when the connection drops, or the loop is stopping.</summary>
    AutoResetEvent Wake { get; }

    void Configure(MqttClientOptionsBuilder options);

    /// <summary>It is called for one message at a time, and must not wait.</summary>
    void Receive(MqttApplicationMessage message);

    /// <summary>Uses the connection until <paramref name="stopping"/>. Any exception drops it.</summary>
    void Serve(BrokerConnection connection, CancellationToken stopping);

    /// <summary><paramref name="why"/> is a sentence that names the broker.</summary>
    void OnDown(string why);
}

/// <summary>Connects to the broker on a thread of its own, backs off, and tries again for ever.</summary>
internal sealed class ReconnectLoop : IAsyncDisposable
{
    private static readonly TimeSpan ShortestPause = TimeSpan.FromSeconds(0.25), LongestPause = TimeSpan.FromSeconds(4);

    private readonly BrokerAccess _broker;
    private readonly IBrokerUser _user;
    private readonly CancellationTokenSource _stopping = new();
    private readonly Task _running;
    private long? _connectedAt;

    public ReconnectLoop(BrokerAccess broker, IBrokerUser user)
    {
        _broker = broker;
        _user = user;
        _running = Task.Factory.StartNew(Run, TaskCreationOptions.LongRunning);
    }

    /// <summary>Lets the user say its last words, as far as the broker allows.</summary>
    public async ValueTask DisposeAsync()
    {
        await _stopping.CancelAsync();
        _user.Wake.Set();
        if (await Task.WhenAny(_running, Task.Delay(2 * BrokerConnection.Deadline, CancellationToken.None)) == _running)
            _stopping.Dispose();
    }

    private void Run()
    {
        TimeSpan pause = ShortestPause;
        while (!TryServe())
        {
            bool connectionLasted = _connectedAt is { } at && Stopwatch.GetElapsedTime(at) > pause;
            if (connectionLasted)
                pause = ShortestPause;
            if (_stopping.Token.WaitHandle.WaitOne(pause))
                return;
            pause = pause * 2 < LongestPause ? pause * 2 : LongestPause;
        }
    }

    /// <returns>True once it has been stopped.</returns>
    private bool TryServe()
    {
        _connectedAt = null;
        try
        {
            using IMqttClient client = new MqttClientFactory().CreateMqttClient();
            client.ApplicationMessageReceivedAsync += received =>
            {
                _user.Receive(received.ApplicationMessage);
                return Task.CompletedTask;
            };
            client.DisconnectedAsync += _ => Task.FromResult(_user.Wake.Set());

            MqttClientOptionsBuilder options = _broker.PrepareAsync().GetAwaiter().GetResult();
            _user.Configure(options);
            var connection = new BrokerConnection(client);
            connection.Connect(options.Build(), _stopping.Token);
            _connectedAt = Stopwatch.GetTimestamp();
            _user.Serve(connection, _stopping.Token);
            return true;
        }
        catch (Exception failure)
        {
            if (_stopping.IsCancellationRequested)
                return true;
            string cause = failure is OperationCanceledException or TimeoutException ? "it does not answer" : failure.GetBaseException().Message;
            _user.OnDown($"{_broker.Name} cannot be used: {cause.TrimEnd('.')}.");
            return false;
        }
    }
}
