using System.Text.Json;

namespace Edge.Device.Headsets.Cortex;

/// <summary>Reads JSON whose shape varies between Cortex versions: what is absent or of another type is empty, not an exception.</summary>
internal static class CortexJson
{
    public static JsonElement Member(this JsonElement element, string name) =>
        element.ValueKind == JsonValueKind.Object && element.TryGetProperty(name, out JsonElement member) ? member : default;

    public static int Length(this JsonElement element) => element.ValueKind == JsonValueKind.Array ? element.GetArrayLength() : 0;

    public static JsonElement At(this JsonElement element, int index) => index >= 0 && index < element.Length() ? element[index] : default;

    public static JsonElement[] Items(this JsonElement element) => element.Length() > 0 ? [.. element.EnumerateArray()] : [];

    public static double? Number(this JsonElement element) =>
        element.ValueKind == JsonValueKind.Number && element.TryGetDouble(out double value) && double.IsFinite(value) ? value : null;

    /// <summary>A string without control characters, since it may end up on a terminal.</summary>
    public static string? Text(this JsonElement element)
    {
        try
        {
            return element.ValueKind == JsonValueKind.String
                ? string.Concat(element.GetString()!.Select(c => char.IsControl(c) ? ' ' : c))
                : null;
        }
        catch (InvalidOperationException)
        {
            // JSON can escape half a surrogate pair, which no string can hold.
            return null;
        }
    }
}
