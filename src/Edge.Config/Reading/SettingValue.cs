namespace Edge.Config.Reading;

/// <summary>One key as it is in force. <c>Value</c> and <c>Default</c> are spelled as TOML.</summary>
internal sealed record SettingValue(string Key, string Value, string Default, string Help, bool IsSecret = false)
{
    public string Table => Key[..Math.Max(0, Key.LastIndexOf('.'))];
}
