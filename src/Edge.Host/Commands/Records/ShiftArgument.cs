using System.CommandLine;
using Edge.Storage.Shifts;

namespace Edge.Host.Commands.Records;

/// <summary>How commands name a stored shift.</summary>
internal static class ShiftArgument
{
    public const string Help = "A shift's number from `attention-edge shifts`, or last.";

    public static Argument<string> Create() => new("SHIFT") { Description = Help, DefaultValueFactory = _ => "last" };

    public static bool NamesAShift(string text) => text == "last" || long.TryParse(text, out _);

    public static Shift Find(ShiftStore store, string text) =>
        (text == "last" ? store.Shifts.Latest() : long.TryParse(text, out long id) ? store.Shifts.Find(id) : null)
        ?? throw new InvalidDataException($"there is no shift {text}. `attention-edge shifts` lists them.");
}
