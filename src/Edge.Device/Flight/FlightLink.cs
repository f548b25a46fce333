namespace Edge.Device.Flight;

/// <summary>A live source of flight values. Any thread may read it, and no member waits for the network or allocates.</summary>
public abstract class FlightLink : IDisposable
{
    internal static readonly TimeSpan RetryInterval = TimeSpan.FromSeconds(2);

    // Held only to decode one message or to copy the values out.
    private readonly Lock gate = new();
    private readonly CancellationTokenSource stop = new();
    private readonly FlightDecoder decoder;
    private readonly long started;
    private volatile string? transportFault;
    private Task running = Task.CompletedTask;

    private protected FlightLink(FlightDecoder decoder, TimeProvider clock)
    {
        this.decoder = decoder;
        Clock = clock;
        started = clock.GetTimestamp();
    }

    public FlightCounters Counters
    {
        get
        {
            lock (gate)
                return decoder.Counters;
        }
    }

    /// <summary>What is wrong and what to do about it, or null while values are fresh.</summary>
    public string? Fault => transportFault ?? (TryGetLatest(out _) ? null : Silence);

    private protected TimeProvider Clock { get; }

    /// <summary>The fault while nothing at all has been heard, where the link's own address is the likelier cause than the sender.</summary>
    private protected string? Deafness { get; init; }

    private string Silence => Deafness is not null && Counters == default ? Deafness : decoder.Silence;

    /// <summary>False when nothing has been measured for 3 s.</summary>
    public bool TryGetLatest(out FlightSample sample)
    {
        lock (gate)
        {
            decoder.State.NowSeconds = Clock.GetElapsedTime(started).TotalSeconds;
            return decoder.State.TryGet(out sample);
        }
    }

    /// <summary>Returns once the socket is closed.</summary>
    public void Dispose()
    {
        stop.Cancel();
        running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing).GetAwaiter().GetResult();
        GC.SuppressFinalize(this);
    }

    private protected void Decode(ReadOnlySpan<byte> message)
    {
        lock (gate)
        {
            decoder.State.NowSeconds = Clock.GetElapsedTime(started).TotalSeconds;
            decoder.Decode(message);
        }
    }

    private protected void Skip(bool corrupt)
    {
        lock (gate)
            _ = corrupt ? decoder.Corrupt++ : decoder.Ignored++;
    }

    private protected void ClearFault() => transportFault = null;

    /// <summary>Repeats <paramref name="attempt"/>, which returns why it ended, until disposal. The first starts on this thread.</summary>
    private protected void KeepTrying(Func<CancellationToken, Task<string>> attempt) => running = RetryAsync(attempt, stop.Token);

    private async Task RetryAsync(Func<CancellationToken, Task<string>> attempt, CancellationToken stopping)
    {
        while (true)
        {
            string fault = await attempt(stopping).ConfigureAwait(false);
            // The pause is under way by the time the fault can be seen.
            Task pause = Task.Delay(RetryInterval, Clock, stopping);
            transportFault = fault;
            await pause.ConfigureAwait(false);
        }
    }
}
