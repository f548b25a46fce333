using Edge.Config.Reading;
using Edge.Config.Sections;

namespace Edge.Config;

/// <summary>A station's configuration. Every key has a default, and every default listens on loopback only.</summary>
public sealed record Settings
{
    private const int Version = 1;

    private Settings(SettingsReader reader)
    {
        Section top = reader[""];
        int version = top.Whole("version", Version, 1, int.MaxValue, "The version of this file's format.");
        top.Require(version <= Version, $"version {version} is newer than this program reads ({Version}). Upgrade attention-edge.", "version");
        Station = new(reader["station"]);
        Headset = new(reader["headset"], Station.DataFolder);
        Alerts = new(reader["alerts"]);
        Outputs = new(reader["outputs"]);
        Reaction = new(reader["reaction"]);
        Drowsiness = new(reader["drowsiness"]);
        Flight = new(reader["flight"]);
        Store = new(reader["store"]);
        Mqtt = new(reader["mqtt"]);
        Display = new(reader["display"]);
        Values = reader.Values;
    }

    public StationSettings Station { get; }

    public HeadsetSettings Headset { get; }

    public AlertSettings Alerts { get; }

    public OutputSettings Outputs { get; }

    public ReactionSettings Reaction { get; }

    public DrowsinessSettings Drowsiness { get; }

    public FlightSettings Flight { get; }

    public StoreSettings Store { get; }

    public MqttSettings Mqtt { get; }

    public DisplaySettings Display { get; }

    internal IReadOnlyList<SettingValue> Values { get; }

    /// <param name="toml">The file's text. An empty text gives the defaults.</param>
    /// <param name="name">What to call the file in messages.</param>
    /// <param name="baseFolder">The absolute folder that relative paths start from.</param>
    /// <exception cref="InvalidDataException">The message has every problem, one to a line.</exception>
    public static Settings Parse(string toml, string name, string baseFolder)
    {
        var reader = new SettingsReader(toml, baseFolder);
        var settings = new Settings(reader);
        IReadOnlyList<ConfigProblem> problems = reader.Finish();
        return problems.Count == 0
            ? settings
            : throw new InvalidDataException(string.Join('\n', problems.Select(problem => $"{name}, line {problem.Line}: {problem.Message}")));
    }

    /// <summary>What is wrong with a text that no person wrote, so that its line numbers would not help.</summary>
    internal static IReadOnlyList<string> ProblemsOf(string toml, string baseFolder)
    {
        var reader = new SettingsReader(toml, baseFolder);
        _ = new Settings(reader);
        return [.. reader.Finish().Select(problem => problem.Message)];
    }
}
