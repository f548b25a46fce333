using System.ComponentModel;
using System.Diagnostics;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;
using Edge.Config;
using Edge.Device.Board;

namespace Edge.Host.Commands.Upkeep;

/// <summary>The text of <c>doctor --bundle</c>. It holds no EEG, no verdict on anyone, and no name or secret.</summary>
internal static class BugReport
{
    private const int JournalLines = 2000;
    private static readonly TimeSpan ProgramDeadline = TimeSpan.FromSeconds(20);

    /// <param name="findings">What <c>doctor</c> found.</param>
    /// <param name="settings">Null when the config is not valid.</param>
    /// <param name="report">The running station's answer, or null.</param>
    public static async Task<string> WriteAsync(IEnumerable<Finding> findings, Settings? settings, JsonElement? report)
    {
        string journal = await OutputOfAsync("journalctl", "--no-pager", "--no-hostname", "--output=short-iso", $"--lines={JournalLines}",
            "--unit=attention-edge.service", "--unit=attention-edge-cortex@*", "--unit=bluetooth.service");
        (string Title, string Body)[] sections =
        [
            ("Versions", await VersionsAsync()),
            ("Checks", string.Join('\n', findings.Select(finding => $"{finding.Severity} {finding.Part}: {finding.Detail}"))),
            ("Link", LinkOf(report)),
            ("Config", settings is null ? "It is not valid: see the checks." : ConfigText.ShowAnonymously(settings)),
            ("Journal", journal),
        ];
        var redaction = new Redaction(NamesIn(settings, report));
        var text = new StringBuilder();
        foreach ((string title, string body) in sections)
            text.Append("== ").Append(title).Append('\n').Append(redaction.Apply(body.Trim())).Append("\n\n");
        return text.ToString();
    }

    private static async Task<string> VersionsAsync() => $"""
        attention-edge {typeof(BugReport).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion}
        {RuntimeInformation.FrameworkDescription} on {RuntimeInformation.OSDescription}, {RuntimeInformation.OSArchitecture}
        kernel {SystemFile.Text("/proc/sys/kernel/osrelease") ?? "unknown"}, pages of {Environment.SystemPageSize} bytes
        board {SystemFile.Text("/proc/device-tree/model") ?? "unknown"}
        {await OutputOfAsync("dpkg-query", "--show", "attention-edge", "bluez*", "libgpiod*", "systemd")}
        """;

    private static string LinkOf(JsonElement? report)
    {
        if (report is not { } answer || answer.GetProperty("state") is not { ValueKind: JsonValueKind.Object } state)
            return "The station is not running.";
        string statistics = answer.TryGetProperty("link", out JsonElement link) ? link.GetRawText() : "none";
        return $"signal {state.GetProperty("signal").GetRawText()}\nstatistics {statistics}";
    }

    private static IEnumerable<string> NamesIn(Settings? settings, JsonElement? report)
    {
        if (report?.GetProperty("state") is { ValueKind: JsonValueKind.Object } state && state.GetProperty("operator").GetString() is { } operatorId)
            yield return operatorId;
        if (settings is null)
            yield break;
        yield return settings.Mqtt.Username;
        yield return settings.Display.Username;
        foreach ((string name, _) in settings.Mqtt.DisplayAccounts)
            yield return name;
    }

    /// <summary>Its errors too, since they say why the rest is missing.</summary>
    private static async Task<string> OutputOfAsync(string program, params string[] arguments)
    {
        try
        {
            using Process process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            using var deadline = new CancellationTokenSource(ProgramDeadline);
            using CancellationTokenRegistration killing = deadline.Token.Register(process.Kill);
            return string.Concat(await Task.WhenAll(process.StandardOutput.ReadToEndAsync(), process.StandardError.ReadToEndAsync()));
        }
        catch (Win32Exception)
        {
            return $"{program} is not installed.";
        }
    }
}
