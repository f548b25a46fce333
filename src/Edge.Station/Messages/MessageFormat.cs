using System.Globalization;
using System.Text.Json;

namespace Edge.Station.Messages;

/// <summary>How every message and report spells its values.</summary>
internal static class MessageFormat
{
    /// <summary><c>CheckHeadset</c> is <c>check-headset</c>.</summary>
    public static string Word<T>(this T value)
        where T : struct, Enum => Words<T>.All[value];

    public static string Stamp(DateTimeOffset time) => time.UtcDateTime.ToString("yyyy-MM-dd'T'HH:mm:ss.fff'Z'", CultureInfo.InvariantCulture);

    /// <summary>Rounded, and null when it is missing or not finite.</summary>
    public static double? Rounded(double? value, int decimals) => value is { } known && double.IsFinite(known) ? Math.Round(known, decimals) : null;

    private static class Words<T>
        where T : struct, Enum
    {
        public static readonly Dictionary<T, string> All =
            Enum.GetValues<T>().ToDictionary(value => value, value => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString()));
    }
}
