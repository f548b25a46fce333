using System.CommandLine;
using System.Text.Json;
using Edge.Config;
using Edge.Host.Service;
using Edge.Host.Terminal;
using Edge.Station.Commands;

namespace Edge.Host.Commands.Upkeep;

internal static class StatusCommand
{
    public const string NotRunning =
        "The station is not running, or is just starting. Run `sudo systemctl start attention-edge`, and see `journalctl -u attention-edge`.";

    public static Command Create()
    {
        var config = new ConfigArgument();
        Option<bool> json = new("--json") { Description = "Print the state message." };
        var command = new Command(
            "status", "Show what the running station sees, and its faults. The exit status is 1 if it is not running.") { config.Option, json };
        command.SetAction(async (line, _) =>
        {
            JsonElement state = await StateAsync(config.PathOf(line), () => config.Read(line)) ?? throw new IOException(NotRunning);
            if (line.GetValue(json))
                Console.WriteLine(state.GetRawText());
            else
                Print(state);
        });
        return command;
    }

    /// <summary>Null when no station is running. A replay or a station on the defaults has only its control socket.</summary>
    public static async Task<JsonElement?> StateAsync(string? configPath, Func<Settings> settings) =>
        (await ReportAsync(configPath, settings))?.GetProperty("state") is { ValueKind: JsonValueKind.Object } state ? state : null;

    /// <summary>The station's whole answer, of which the state is a part.</summary>
    public static async Task<JsonElement?> ReportAsync(string? configPath, Func<Settings> settings)
    {
        using LocalCall? call = configPath is null ? null : await ServiceSocket.CallAsync(configPath, ServiceSocket.Report);
        return call?.Heard ?? await ControlSocket.AskAsync(settings().Station.DataFolder, "snapshot");
    }

    public static FaultJson[] FaultsOf(JsonElement state) =>
        [.. state.GetProperty("faults").EnumerateArray().Select(fault => new FaultJson(Word(fault, "part"), Word(fault, "message")))];

    private static string Word(JsonElement json, string name) => json.GetProperty(name).ToString();

    private static void Print(JsonElement state)
    {
        JsonElement signal = state.GetProperty("signal");
        static string Part(JsonElement json, string name, string before, string after = "") =>
            Word(json, name) is { Length: > 0 } word ? before + word + after : "";
        string When(string flag, string yes, string no = "") => state.TryGetProperty(flag, out JsonElement value) && value.GetBoolean() ? yes : no;
        string bad = string.Join(' ', signal.GetProperty("badChannels").EnumerateArray());
        bool knowsFatigue = state.TryGetProperty("fatigue", out JsonElement fatigue) && fatigue.ValueKind == JsonValueKind.Object;
        TextTable.PrintFacts(
        [
            ("Station", Word(state, "station") + When("simulated", " (SIMULATED)") + When("replay", " (REPLAY of a recording)")),
            ("As of", Word(state, "time")),
            ("Operator", Word(state, "operator") is { Length: > 0 } id ? id : "nobody is selected"),
            ("Shift", When("onShift", "running" + Part(state, "shift", ", number "), "none")),
            ("Headset", Word(signal, "link") + Part(signal, "quality", ", quality ") + Part(
                signal, "battery", ", battery ", "%") + (bad.Length > 0 ? $", bad: {bad}" : "")),
            ("State", Word(state, "state") + Part(state, "reason", " (", ")") + Part(state, "probability", ", probability of inattention ")),
            ("Alert", Word(state, "alert") + Part(state, "cause", " (", ")") + When("escalated", ", escalated")
                + When("acknowledged", ", acknowledged") + When("armed", "", " (not armed)")),
            ("Fatigue", knowsFatigue ? Word(fatigue, "level") : "not known yet"),
            .. FaultsOf(state).Select(fault => ("Fault", $"{fault.Part}: {fault.Message}")).DefaultIfEmpty(("Faults", "none")),
        ]);
    }
}
