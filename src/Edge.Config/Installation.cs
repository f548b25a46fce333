namespace Edge.Config;

/// <summary>Where the Debian package keeps things.</summary>
public static class Installation
{
    public const string ConfigFolder = "/etc/attention-edge", DataFolder = "/var/lib/attention-edge";

    internal const string ConfigPath = ConfigFolder + "/config.toml";
}
