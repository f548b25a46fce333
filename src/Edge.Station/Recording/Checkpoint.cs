using System.Text.Json;
using System.Text.Json.Serialization;
using Edge.Inference.Scoring;

namespace Edge.Station.Recording;

/// <summary>The watch and its evidence as they last stood, and when that was by the kernel's own count. The wall clock has no part in it.</summary>
internal sealed record Checkpoint(string BootId, double UptimeSeconds, PipelineState Pipeline)
{
    /// <summary>Null when it cannot be read. The shift's own rows then say what they can.</summary>
    public static Checkpoint? Parse(byte[] json)
    {
        try
        {
            return JsonSerializer.Deserialize(json, CheckpointJson.Default.Checkpoint);
        }
        catch (JsonException)
        {
            return null;
        }
    }

    public byte[] ToJson() => JsonSerializer.SerializeToUtf8Bytes(this, CheckpointJson.Default.Checkpoint);
}

/// <summary>Where the station's thread leaves the latest checkpoint, without allocating, for the store's thread to copy.</summary>
internal sealed class CheckpointSlot(string bootId)
{
    private readonly object _gate = new();
    private readonly PipelineState _state = new();
    private OpenShift? _shift;
    private double _uptimeSeconds;

    public void Put(OpenShift? shift, Pipeline pipeline, double uptimeSeconds)
    {
        lock (_gate)
        {
            _shift = shift;
            _uptimeSeconds = uptimeSeconds;
            pipeline.SaveTo(_state);
        }
    }

    /// <summary>Null off shift.</summary>
    public (OpenShift Shift, Checkpoint Checkpoint)? Copy()
    {
        lock (_gate)
            return _shift is null ? null : (_shift, new Checkpoint(bootId, _uptimeSeconds, _state.Copy()));
    }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    IncludeFields = true,
    IgnoreReadOnlyProperties = true,
    UseStringEnumConverter = true,
    RespectNullableAnnotations = true,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals)]
[JsonSerializable(typeof(Checkpoint))]
internal sealed partial class CheckpointJson : JsonSerializerContext;
