using System.Text;
using Edge.Config.Reading;

namespace Edge.Config;

/// <summary>Writes settings out for people. All of it comes from the keys' own definitions, and none of it holds a secret.</summary>
public static class ConfigText
{
    private const string Mask = "\"********\"";

    private const string Preamble = """
        # An AttentionEdge station's config. Every key is shown with its default on an installed box:
        # remove the # before those that you change. Then send the whole file to the box:
        #
        #   ssh box attention-edge config apply - < station.toml


        """;

    /// <summary>Keys that are no secret, but that name a person or a place.</summary>
    internal static IReadOnlyList<string> PersonalKeys { get; } = ["headset.cortex_client_id", "flight.route", "mqtt.username", "display.username"];

    private static IReadOnlyList<SettingValue> Defaults => Settings.Parse("", "defaults", Installation.ConfigFolder).Values;

    /// <summary>Every key as it is in force, or those of one table, as TOML.</summary>
    public static string Show(Settings settings, string? table = null) =>
        Toml(settings.Values.Where(value => table is null || value.Table == table), value => $"{NameOf(value)} = {Shown(value)}\n");

    /// <summary>A line for each key that differs.</summary>
    public static IReadOnlyList<string> Changes(Settings before, Settings after) =>
    [
        .. before.Values.Zip(after.Values).Where(pair => pair.First.Value != pair.Second.Value)
            .Select(pair => $"{pair.First.Key}: {Shown(pair.First)} -> {Shown(pair.Second)}"),
    ];

    /// <summary>The secrets whose value is the mask itself, as in a file made from <see cref="Show"/>.</summary>
    public static IReadOnlyList<string> MaskedKeys(Settings settings) =>
        [.. settings.Values.Where(value => value is { IsSecret: true, Value: Mask }).Select(value => value.Key)];

    public static string Example() =>
        Preamble + Toml(Defaults, value => $"## {value.Help}\n{(value.Table.Length == 0 ? "" : "# ")}{NameOf(value)} = {value.Default}\n");

    /// <summary>As <see cref="Show"/>, with the <see cref="PersonalKeys"/> masked too.</summary>
    internal static string ShowAnonymously(Settings settings) => Toml(
        settings.Values.Select(value => value with { IsSecret = value.IsSecret || PersonalKeys.Contains(value.Key) }),
        value => $"{NameOf(value)} = {Shown(value)}\n");

    /// <summary>Every key, as Markdown.</summary>
    internal static string KeyTable() => "| Key | Default | Meaning |\n|---|---|---|\n" + string.Concat(Defaults.Select(value =>
        $"| `{value.Key}` | `{value.Default}` | {value.Help.Replace("|", "\\|").Replace("<", "&lt;")}{(value.IsSecret ? " Secret." : "")} |\n"));

    private static string NameOf(SettingValue value) => value.Key[(value.Key.LastIndexOf('.') + 1)..];

    private static string Shown(SettingValue value) => value.IsSecret && value.Value != value.Default ? Mask : value.Value;

    private static string Toml(IEnumerable<SettingValue> values, Func<SettingValue, string> write)
    {
        var text = new StringBuilder();
        foreach (IGrouping<string, SettingValue> table in values.GroupBy(value => value.Table))
            text.Append(table.Key.Length == 0 ? "" : $"\n[{table.Key}]\n").AppendJoin("", table.Select(write));
        return text.ToString();
    }
}
