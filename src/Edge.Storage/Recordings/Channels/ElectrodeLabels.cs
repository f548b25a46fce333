using System.Text.RegularExpressions;

namespace Edge.Storage.Recordings.Channels;

/// <summary>Finds the scalp electrode in a channel label. Anything that it does not know is not EEG.</summary>
internal static partial class ElectrodeLabels
{
    /// <summary>
    /// <c>EEG FP1-Ref</c>, <c>EEG.Fp1</c>, <c>RAW_Fp1</c> and <c>Fp1 (uV)</c> all give <c>Fp1</c>. A pair of scalp electrodes
    /// stays a pair, <c>Fpz-Cz</c>. Other labels give null.
    /// </summary>
    public static string? PlainName(string label)
    {
        Match match = Label().Match(VoltageUnits.SplitLabel(label).Name);
        return match.Success ? string.Join('-', match.Groups["site"].Captures.Select(site => Spell(site.Value))) : null;
    }

    private static string Spell(string site) => site.ToUpperInvariant().Replace("FP", "Fp").Replace('Z', 'z').Replace('H', 'h');

    // Rows and positions of the 10-5 system. Ears and mastoids (A1, M2) are references.
    private const string Site =
        "(?<site>(Fp|AFp|AF|AFF|F|FFT|FFC|FT|FC|FTT|FCC|T|C|TTP|CCP|TP|CP|TPP|CPP|P|PPO|PO|POO|O|OI|I|N)(z|(10|[1-9])h?))";

    private const string Reference = "(Ref[0-9]?|LE|RE|AR|AV|AVG|AVE|CAR|CMS|[AM][12]|[AM]1[-+]?[AM]2|[AM]12|AA|Gnd|Nose|G[12]|[LR]M)";

    [GeneratedRegex($@"^((EEG|RAW)[ ._:-]*){{0,2}}{Site}( ?[-:] ?{Site}|[ ._:-]+{Reference}|[ _](EEG|RAW))?\.*\z",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture)]
    private static partial Regex Label();
}
