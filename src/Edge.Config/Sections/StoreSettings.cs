using Edge.Config.Reading;

namespace Edge.Config.Sections;

public sealed class StoreSettings
{
    internal StoreSettings(Section keys)
    {
        MaxBytes = keys.Whole("max_mb", 2000, 1, 1_000_000, "The store's size cap. The oldest signal goes first.") * 1_000_000L;
        KeepDays = keys.Whole("keep_days", 0, 0, 36_500, "Also drop shifts older than this. 0 keeps them. Set it only where the clock is right.");
        RawEeg = keys.Flag("raw_eeg", false, "Keep the raw signal too. It is personal, and several times the size.");
    }

    public long MaxBytes { get; }

    public int KeepDays { get; }

    public bool RawEeg { get; }
}
