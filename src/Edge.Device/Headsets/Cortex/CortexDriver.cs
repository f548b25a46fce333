using System.Text.Json;
using System.Text.Json.Nodes;

namespace Edge.Device.Headsets.Cortex;

/// <summary>Emotiv EPOC, EPOC+, EPOC X and Insight, through the vendor's Cortex service.</summary>
internal sealed class CortexDriver(CortexOptions options, TimeProvider clock) : IHeadsetDriver
{
    private const int ConnectPolls = 12;
    private const double UsualRateHz = 128;
    private static readonly TimeSpan CloseWait = TimeSpan.FromSeconds(1);

    private readonly CortexTokenStore tokens = new(options);

    // The supervisor retries for ever, and a fault that is not about quota must not drain the licence meanwhile.
    private bool debitedInVain;

    public async Task StreamAsync(IHeadsetListener listener, CancellationToken cancellation)
    {
        using var cortex = await CortexConnection.OpenAsync(options, clock, cancellation);
        cortex.Token = tokens.Token;
        if (cortex.Token is null)
            await AuthorizeAsync(cortex, debit: 0, cancellation);
        else if (await cortex.HasLostAccessAsync(cancellation))
            await cortex.RequestAccessAsync(cancellation);
        CortexHeadset headset = await ConnectHeadsetAsync(cortex, cancellation);

        JsonElement session = await CallWithTokenAsync(
            cortex, "createSession", new() { ["headset"] = headset.Id, ["status"] = "active" }, mayDebit: true, cancellation);
        cortex.Session = session.Member("id").Text() ?? throw new HeadsetException("Cortex gave no session. Restart EMOTIV Launcher.");
        debitedInVain = false;

        JsonElement streams = await CallWithTokenAsync(
            cortex, "subscribe", new() { ["session"] = cortex.Session, ["streams"] = new JsonArray("eeg", "dev") },
            mayDebit: false, cancellation);
        JsonElement eeg = Stream(streams, "success", "eeg");
        if (eeg.ValueKind == JsonValueKind.Undefined)
        {
            throw new HeadsetException($"Cortex refused raw EEG from {headset.Id}: {cortex.Quote(Stream(streams, "failure", "eeg"))}. "
                + "Register the application for EEG access. The Emotiv account needs a licence that includes raw EEG.");
        }

        double rateHz = CortexHeadset.RateOf(session.Member("headset")) ?? headset.SampleRateHz ?? UsualRateHz;
        var decoder = new CortexDecoder(eeg.Member("cols"), Stream(streams, "success", "dev").Member("cols"), rateHz, listener);
        listener.Open(decoder.Layout);
        await ReadUntilCancelledAsync(cortex, decoder, cancellation);
    }

    private static JsonElement Stream(JsonElement subscription, string outcome, string name) =>
        subscription.Member(outcome).Items().FirstOrDefault(stream => stream.Member("streamName").Text() == name);

    private async Task<CortexHeadset> ConnectHeadsetAsync(CortexConnection cortex, CancellationToken cancellation)
    {
        bool asked = false;
        for (int poll = 0; ; poll++)
        {
            CortexHeadset[] seen = await CortexHeadset.QueryAsync(cortex, cancellation);
            CortexHeadset? ours = seen.FirstOrDefault(headset => headset.Id.Equals(options.HeadsetId, StringComparison.OrdinalIgnoreCase));
            string inSight = seen.Length == 0 ? "none" : string.Join(", ", seen.Select(headset => headset.Id));
            if (string.IsNullOrEmpty(options.HeadsetId))
                throw new HeadsetException($"No Emotiv headset is configured (Cortex sees {inSight}). Set the id from `headset scan`.");
            if (ours is { Supported: false })
                throw new HeadsetException($"The Emotiv model {ours.Model} is not supported. Use an EPOC, EPOC+, EPOC X or Insight.");
            if (ours is { Status: "connected" })
                return ours;
            if (poll == ConnectPolls)
            {
                throw new HeadsetException(ours is null
                    ? $"Cortex does not see {options.HeadsetId} (it sees {inSight}). Switch the headset on, or correct its id."
                    : $"Cortex sees {ours.Id} but has not connected it. Switch it off and on, and bring it closer.");
            }

            if (ours is null && poll == 0)
            {
                await cortex.CallAsync("controlDevice", new() { ["command"] = "refresh" }, cancellation);
            }
            else if (ours is { Status: "discovered" } && !asked)
            {
                await cortex.CallAsync("controlDevice", new() { ["command"] = "connect", ["headset"] = ours.Id }, cancellation);
                asked = true;
            }
            await Task.Delay(CortexConnection.PollInterval, clock, cancellation);
        }
    }

    // Error codes differ between Cortex versions, so any refusal earns a try with a renewed token, which needs no internet,
    // and then one with a new authorisation, which does.
    private async Task<JsonElement> CallWithTokenAsync(
        CortexConnection cortex, string method, JsonObject parameters, bool mayDebit, CancellationToken cancellation)
    {
        JsonObject WithToken()
        {
            JsonObject copy = parameters.DeepClone().AsObject();
            copy["cortexToken"] = cortex.Token;
            return copy;
        }

        var (result, refusal) = await cortex.TryCallAsync(method, WithToken(), cancellation);
        if (refusal is not null && await cortex.TryRenewTokenAsync(cancellation))
        {
            tokens.Keep(cortex.Token!);
            (result, refusal) = await cortex.TryCallAsync(method, WithToken(), cancellation);
        }
        if (refusal is null)
            return result;

        try
        {
            await AuthorizeAsync(cortex, mayDebit && !debitedInVain ? options.Debit : 0, cancellation);
        }
        catch (HeadsetException failure)
        {
            throw new HeadsetException($"{failure.Message} Before that: {refusal}", failure);
        }
        debitedInVain |= mayDebit;
        return await cortex.CallAsync(method, WithToken(), cancellation);
    }

    private async Task AuthorizeAsync(CortexConnection cortex, int debit, CancellationToken cancellation)
    {
        await cortex.RequestAccessAsync(cancellation);
        await cortex.AuthorizeAsync(debit, cancellation);
        tokens.Keep(cortex.Token!);
    }

    // Cancelling a read aborts the socket, so reading has a token of its own and outlives the request to close the session.
    private async Task ReadUntilCancelledAsync(CortexConnection cortex, CortexDecoder decoder, CancellationToken cancellation)
    {
        using var abort = new CancellationTokenSource(Timeout.InfiniteTimeSpan, clock);
        Task reading = Task.Run(() => ReadAsync(cortex, decoder, abort.Token), CancellationToken.None);
        await reading.WaitAsync(cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!cancellation.IsCancellationRequested)
        {
            await reading;
            throw new HeadsetException("Cortex answered a request twice. Restart EMOTIV Launcher.");
        }

        // Cortex also closes the sessions of a client that vanishes, so a failure here costs nothing.
        abort.CancelAfter(CloseWait);
        Task closing = cortex.SendAsync(
            "updateSession", new() { ["cortexToken"] = cortex.Token, ["session"] = cortex.Session, ["status"] = "close" }, abort.Token);
        await Task.WhenAll(closing, reading).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        cancellation.ThrowIfCancellationRequested();
    }

    private static async Task ReadAsync(CortexConnection cortex, CortexDecoder decoder, CancellationToken abort)
    {
        while (true)
        {
            using JsonDocument message = await cortex.ReceiveAsync(abort);
            if (cortex.IsReply(message.RootElement))
                return;
            JsonElement session = message.RootElement.Member("sid");
            if (session.ValueKind == JsonValueKind.String && session.ValueEquals(cortex.Session))
                decoder.Read(message.RootElement);
        }
    }
}
