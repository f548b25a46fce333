using System.Text.Json;

namespace Edge.Network.Display.Feed;

/// <summary>The few fields of a state that the display itself reads. A field of the wrong type counts as absent.</summary>
internal sealed record StateGlance(string? Operator, string? Alert, string? Cause, char Letter)
{
    /// <summary>The letters of <c>strip.js</c>, from nothing heard to a warning.</summary>
    public const string LettersByGravity = ".ugdacw";

    private const int LongestText = 128;

    public string? Time { get; init; }

    /// <summary>The first release does not, and serves no history.</summary>
    public bool NamesItsRun { get; init; }

    public bool? OnShift { get; init; }

    public bool Escalated { get; init; }

    public bool Taken { get; init; }

    public string? Fatigue { get; init; }

    public string? ModelFit { get; init; }

    public bool IsCalling => Alert is "advisory" or "caution" or "warning";

    public static StateGlance Of(JsonElement state)
    {
        string? alert = TextOf(state, "alert");
        return new(TextOf(state, "operator"), alert, TextOf(state, "cause"), LetterOf(state, alert))
        {
            Time = TextOf(state, "time"),
            NamesItsRun = TextOf(state, "run") is not null,
            OnShift = FlagOf(state, "onShift"),
            Escalated = FlagOf(state, "escalated") == true,
            Taken = FlagOf(state, "taken") == true,
            Fatigue = TextOf(FieldOf(state, "fatigue"), "level"),
            ModelFit = TextOf(FieldOf(state, "model"), "fit"),
        };
    }

    /// <summary>The kinds of event, as <c>events.js</c> knows them, that lie between an earlier state and this one.</summary>
    public IEnumerable<(string Kind, string? Cause)> EventsSince(StateGlance before)
    {
        if (OnShift == true && before.OnShift == false)
            yield return ("shift-started", null);
        if (Alert != before.Alert && (IsCalling || Alert == "check-headset"))
            yield return (Alert!, Cause);
        if (Escalated && !before.Escalated)
            yield return ("escalated", null);
        if (Taken && !before.Taken)
            yield return ("taken", null);
        if (Alert == "none" && before.Alert is "caution" or "warning" or "check-headset")
            yield return ("ended", null);
        if (Fatigue != before.Fatigue && (Fatigue == "tired" || (Fatigue == "tiring" && before.Fatigue != "tired")))
            yield return (Fatigue, null);
        if (ModelFit != before.ModelFit && ModelFit is "re-centred" or "set-aside")
            yield return (ModelFit, null);
        if (OnShift == false && before.OnShift == true)
            yield return ("shift-ended", null);
    }

    private static char LetterOf(JsonElement state, string? alert) => (alert, TextOf(state, "state")) switch
    {
        ("warning", _) => 'w',
        ("caution", _) => 'c',
        ("advisory", _) => 'a',
        (_, "inattentive") => 'd',
        _ when TextOf(state, "reason") == "doubt" => 'd',
        (_, "attentive") when FlagOf(state, "armed") != false => 'g',
        _ => 'u',
    };

    private static JsonElement FieldOf(JsonElement parent, string name) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(name, out JsonElement field) ? field : default;

    private static string? TextOf(JsonElement parent, string name) =>
        FieldOf(parent, name) is { ValueKind: JsonValueKind.String } field && field.GetString() is { Length: <= LongestText } text ? text : null;

    private static bool? FlagOf(JsonElement parent, string name) => FieldOf(parent, name).ValueKind switch
    {
        JsonValueKind.True => true,
        JsonValueKind.False => false,
        _ => null,
    };
}
