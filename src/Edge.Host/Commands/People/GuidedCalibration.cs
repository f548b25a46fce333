using System.Text.Json;
using Edge.Config;
using Edge.Host.Service;
using Edge.Host.Terminal;
using Edge.Inference.Training;
using Edge.Station.Commands;

namespace Edge.Host.Commands.People;

/// <summary>The terminal's side of the guided routine. The station runs it; if none is running, one is started for the purpose.</summary>
internal static class GuidedCalibration
{
    private static readonly TimeSpan PollPeriod = TimeSpan.FromMilliseconds(250);
    private const int PollsForSignal = 4 * 90;

    public static async Task<Succession> RunAsync(Settings settings, bool force)
    {
        string folder = settings.Station.DataFolder;
        using var interrupt = new StopSignals();
        using var stop = new CancellationTokenSource();
        Task own = await ControlSocket.AskAsync(folder, "snapshot") is null
            ? StationLauncher.RunAsync(LaunchOptions.Live(settings) with { LogOutput = TextWriter.Null }, stop.Token)
            : Task.CompletedTask;
        try
        {
            await WaitForSignalAsync(folder, interrupt.Token);
            JsonElement reply = await AskAsync(folder, "calibrate", $"{{\"action\": \"start\", \"force\": {(force ? "true" : "false")}}}");
            return reply.GetProperty("ok").GetBoolean()
                ? await FollowAsync(folder, interrupt.Token) : new(false, $"Calibration cannot start: {reply.GetProperty("error")}");
        }
        catch (OperationCanceledException)
        {
            await ControlSocket.AskAsync(folder, "calibrate", "{\"action\": \"cancel\"}");
            return new(false, "Calibration was cancelled.");
        }
        finally
        {
            await stop.CancelAsync();
            await own;
        }
    }

    private static async Task<JsonElement> AskAsync(string folder, string command, string json = "{}") =>
        await ControlSocket.AskAsync(folder, command, json) ?? throw new IOException("the station has stopped.");

    private static async Task WaitForSignalAsync(string folder, CancellationToken interrupt)
    {
        Notice.Info("Put the headset on. Waiting for a good signal...");
        for (int poll = 0; poll < PollsForSignal; poll++)
        {
            JsonElement? state = (await ControlSocket.AskAsync(folder, "snapshot"))?.GetProperty("state");
            if (state?.GetProperty("onShift").GetBoolean() == true && state?.GetProperty("reason").GetString() is not ("no-headset" or "poor-signal"))
                return;
            await Task.Delay(PollPeriod, interrupt);
        }
    }

    private static async Task<Succession> FollowAsync(string folder, CancellationToken interrupt)
    {
        for (string shown = ""; ; await Task.Delay(PollPeriod, interrupt))
        {
            if ((await AskAsync(folder, "snapshot")).GetProperty("state").GetProperty("calibration") is not { ValueKind: JsonValueKind.Object } step)
                return new(false, "The station restarted during the calibration. Try again.");
            (string phase, string instruction) = (step.GetProperty("phase").GetString()!, step.GetProperty("instruction").GetString()!);
            if (phase is "done" or "failed")
                return new(phase == "done", instruction);
            if (instruction == shown)
                continue;

            // The bell calls back eyes that were told to rest.
            string block = phase is "engaged" or "idle"
                ? $"[{step.GetProperty("block")}/{step.GetProperty("blocks")}, {step.GetProperty("secondsLeft")} s] " : "";
            Console.Error.WriteLine($"{(Console.IsErrorRedirected ? "" : "\a")}{block}{shown = instruction}");
        }
    }
}
