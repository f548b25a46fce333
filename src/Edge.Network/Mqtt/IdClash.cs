using System.Buffers;
using System.Diagnostics;
using System.Text.Json;
using Edge.Station.Diagnostics;
using Edge.Station.Messages;

namespace Edge.Network.Mqtt;

/// <summary>Notices another box that publishes under this station's id. Each of the two notices the other.</summary>
/// <param name="station">The id.</param>
/// <param name="run">What this box's own states carry.</param>
/// <param name="faults">Where it is said.</param>
internal sealed class IdClash(string station, string run, FaultBoard faults)
{
    private const int MaxStateBytes = 32 * 1024;

    private static readonly TimeSpan StandsFor = TimeSpan.FromSeconds(30);

    private string? _lastForeignSeq;
    private long _heardAt;

    public void Hear(ReadOnlySequence<byte> payload)
    {
        if (ForeignSeq(payload) is not { } seq)
            return;

        // One such state may be left from this box's last run. Only a box that is alive moves on to another.
        if (_lastForeignSeq is not null && seq != _lastForeignSeq)
        {
            Volatile.Write(ref _heardAt, Stopwatch.GetTimestamp());
            faults.Report(
                FaultPart.StationId, $"another box on this broker is also called {station}, so displays mix the two up. Give each its own station.id.");
        }
        _lastForeignSeq = seq;
    }

    public void Expire()
    {
        if (Stopwatch.GetElapsedTime(Volatile.Read(ref _heardAt)) > StandsFor)
            faults.Report(FaultPart.StationId, null);
    }

    private string? ForeignSeq(ReadOnlySequence<byte> payload)
    {
        try
        {
            if (payload.Length > MaxStateBytes || JsonElement.Parse(payload.ToArray()) is not { ValueKind: JsonValueKind.Object } state)
                return null;
            bool isOwn = state.TryGetProperty("run", out JsonElement theirs) && theirs.ValueKind == JsonValueKind.String && theirs.ValueEquals(run);
            return !isOwn && state.TryGetProperty("seq", out JsonElement seq) && seq.ValueKind == JsonValueKind.Number ? seq.GetRawText() : null;
        }
        catch (Exception malformed) when (malformed is JsonException or InvalidOperationException)
        {
            return null;
        }
    }
}
