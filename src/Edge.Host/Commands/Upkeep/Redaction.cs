using System.Text.RegularExpressions;
using Edge.Config;

namespace Edge.Host.Commands.Upkeep;

/// <summary>Takes people out of text that will leave the site. The daemon logs no operator's id, so this is the second line of defence.</summary>
internal sealed partial class Redaction(IEnumerable<string> names)
{
    private const string Mask = "***";

    private readonly string[] _names = [.. names.Where(name => name.Length > 0).OrderByDescending(name => name.Length)];

    public string Apply(string text)
    {
        // A logged change of config quotes the old and the new value.
        foreach (string key in ConfigText.PersonalKeys)
            text = Regex.Replace(text, $@"(?<={Regex.Escape(key)}: ).*?(?=; \w+\.\w+: |$)", Mask, RegexOptions.Multiline);
        foreach (string name in _names)
            text = Regex.Replace(text, $@"(?<![\w-]){Regex.Escape(name)}(?![\w-])", Mask);
        return Account().Replace(text, Mask);
    }

    // A home folder, and the account in the name of the Cortex tunnel's unit.
    [GeneratedRegex(@"(?<=/home/)[^/\s""]+|(?<=cortex@|Cortex at )[^@\s]+(?=@)|(?<=ssh\[\d+\]: )[^@\s]+(?=@)")]
    private static partial Regex Account();
}
