using System.CommandLine;
using Edge.Config.Sections;
using Edge.Device.Board;
using Edge.Device.Outputs;
using Edge.Device.Outputs.Gpio;
using Edge.Host.Service;
using Edge.Station.Outputs;

namespace Edge.Host.Commands.Upkeep;

/// <summary>What the systemd unit runs before and after the daemon.</summary>
internal static class ServiceCommand
{
    // A Raspberry Pi's pins keep their levels after this. Other boards let go of them, so the fault is held long enough to be seen.
    private const int FaultMs = 1500;

    public static Command Create()
    {
        Command before = new("before-start", "Test the lamps, once after each boot."),
            after = new("after-exit", "Turn green and the buzzer off, and signal a fault unless $SERVICE_RESULT is success.");
        before.SetAction(_ =>
        {
            if (LastOutputs() is null)
                Drive(ConfigArgument.InstalledPath, test => test.Lamps());
        });
        after.SetAction(_ => Drive(LastOutputs() ?? ConfigArgument.InstalledPath, test =>
        {
            bool clean = Environment.GetEnvironmentVariable("SERVICE_RESULT") == "success";
            test.Hold(clean ? Cue.Off : Cue.Fault, clean ? 0 : FaultMs);
        }));
        Command command = new("service", "Steps of the systemd unit.") { before, after };
        command.Hidden = true;
        return command;
    }

    // Null until the station has run since boot.
    private static string? LastOutputs() => RuntimeFolder.For(ConfigArgument.InstalledPath)?.OutputsPath is { } path && File.Exists(path) ? path : null;

    private static void Drive(string configPath, Action<PanelTest> step)
    {
        if (ConfigArgument.Load(configPath).Outputs is not { Kind: OutputKind.Gpio } outputs)
            return;
        using var panel = new GpioPanel(Panels.WiringOf(outputs), TimeProvider.System);
        step(new PanelTest(panel, Thread.Sleep));
    }
}
