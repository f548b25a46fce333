using Edge.Config.Reading;

namespace Edge.Config.Sections;

public sealed class StationSettings
{
    internal const string DefaultId = "gcs-1";

    internal StationSettings(Section keys)
    {
        Id = keys.Text("id", DefaultId, "This station's name in topics and on displays. Every box on a broker needs its own.", id =>
            id.Length is 0 or > 64 || id.Any(c => c is '/' or '+' or '#' || char.IsControl(c)) ? "must be 1 to 64 characters, without / + or #" : null);
        string? folder = keys.Path(
            "data_dir", keys.IsInstalled ? Installation.DataFolder : "state",
                "Where models and shifts are kept. A relative path starts at this file's folder.");
        keys.Require(folder is not null, "station.data_dir must name a folder.", "data_dir");
        DataFolder = folder ?? "";
    }

    public string Id { get; }

    public string DataFolder { get; }
}
