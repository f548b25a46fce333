namespace Edge.Host.Commands;

/// <summary>How commands refuse bad input, before any work is done where they can.</summary>
internal static class Refusals
{
    /// <summary>Puts a place in front of any refusal.</summary>
    public static T At<T>(string place, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (InvalidDataException refusal)
        {
            throw new InvalidDataException($"{place}: {refusal.Message}", refusal);
        }
    }

    /// <summary>Checks a place for a new file. Only an empty file, or one of the same <paramref name="kind"/>, is ever replaced.</summary>
    public static void RequireRoomFor(string path, string? kind = null, Predicate<string>? isSameKind = null)
    {
        string? objection =
            path.Length == 0 || Directory.Exists(path) ? "the output must name a file."
            : !Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? "its folder does not exist. Create it, or choose another."
            : new FileInfo(path) is not { Exists: true, Length: > 0 } || isSameKind?.Invoke(path) == true ? null
            : $"this file exists{(kind is null ? ", and" : $" and is not {kind}, so it")} will not be replaced. Choose another name.";
        if (objection is not null)
            throw new InvalidDataException($"{path}: {objection}");
    }
}
