using System.Text.Json;

namespace Edge.Device.Headsets.Cortex;

/// <summary>A headset that Cortex sees. <c>Status</c> is <c>discovered</c>, <c>connecting</c> or <c>connected</c>.</summary>
public sealed record CortexHeadset(string Id, string Status, string? ConnectedBy, double? SampleRateHz)
{
    private static readonly TimeSpan UsualScan = TimeSpan.FromSeconds(20);

    /// <summary>The vendor's code for the model, such as <c>EPOCX</c>, with which every id starts.</summary>
    public string Model => Id.Split('-')[0].ToUpperInvariant();

    public bool Supported => Model is "EPOC" or "EPOCPLUS" or "EPOCX" or "INSIGHT" or "INSIGHT2";

    /// <summary>Has Cortex search for up to 20 s and lists what it sees. Connects no headset and uses no licence session.</summary>
    /// <exception cref="HeadsetException">Cortex is out of reach, or refuses this application.</exception>
    public static Task<IReadOnlyList<CortexHeadset>> ScanAsync(CortexOptions options, TimeProvider clock, CancellationToken cancellation) =>
        ScanAsync(options, UsualScan, clock, cancellation);

    internal static async Task<IReadOnlyList<CortexHeadset>> ScanAsync(
        CortexOptions options, TimeSpan longest, TimeProvider clock, CancellationToken cancellation)
    {
        using var cortex = await CortexConnection.OpenAsync(options with { HeadsetId = null }, clock, cancellation);
        await cortex.RequestAccessAsync(cancellation);
        await cortex.CallAsync("controlDevice", new() { ["command"] = "refresh" }, cancellation);
        for (int poll = 0; ; poll++)
        {
            var headsets = await QueryAsync(cortex, cancellation);
            if (cortex.HasWarned(CortexWarnings.ScanFinished) || poll * CortexConnection.PollInterval >= longest)
                return headsets;
            await Task.Delay(CortexConnection.PollInterval, clock, cancellation);
        }
    }

    internal static async Task<CortexHeadset[]> QueryAsync(CortexConnection cortex, CancellationToken cancellation)
    {
        JsonElement result = await cortex.CallAsync("queryHeadsets", [], cancellation);
        return [.. result.Items().Where(item => item.Member("id").Text() is not null).Select(item => new CortexHeadset(
            item.Member("id").Text()!,
            item.Member("status").Text() ?? "unknown",
            item.Member("connectedBy").Text(),
            RateOf(item)))];
    }

    internal static double? RateOf(JsonElement headset) =>
        headset.Member("settings").Member("eegRate").Number() is double rate and >= 64 and <= 2048 ? rate : null;
}
