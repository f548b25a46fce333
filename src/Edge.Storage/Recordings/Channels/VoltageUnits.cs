using System.Text.RegularExpressions;

namespace Edge.Storage.Recordings.Channels;

/// <summary>The spellings of volts and their fractions.</summary>
internal static partial class VoltageUnits
{
    /// <returns>How many microvolts the unit is, or null when it is not a known voltage.</returns>
    public static double? Microvolts(string unit) => unit.Trim(' ', '(', ')', '[', ']').ToLowerInvariant() switch
    {
        "v" or "volt" or "volts" => 1e6,
        "mv" or "millivolt" or "millivolts" => 1e3,
        "uv" or "\u00B5v" or "\u03BCv" or "microv" or "microvolt" or "microvolts" or "uvolt" or "uvolts" => 1,
        "nv" => 1e-3,
        _ => null,
    };

    /// <summary>Takes the unit off a column name such as <c>Fp1 (mV)</c> or <c>Fp1_uV</c>.</summary>
    public static (string Name, double? Microvolts) SplitLabel(string label) =>
        LastWord().Match(label) is { Success: true } word && Microvolts(word.Groups[1].Value) is { } scale
            ? (label[..word.Index], scale)
            : (label, null);

    [GeneratedRegex(@"[ _/(\[]{1,3}(\p{L}{1,10})[)\]]?\z")]
    private static partial Regex LastWord();
}
