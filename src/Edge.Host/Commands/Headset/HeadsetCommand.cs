using System.CommandLine;
using Edge.Config.Sections;
using Edge.Device.Headsets;
using Edge.Host.Terminal;

namespace Edge.Host.Commands.Headset;

internal static class HeadsetCommand
{
    public static Command Create() => new("headset", "Find, pair, fit and record a headset.")
    {
        ScanCommand.Create(),
        PairCommand.Create(),
        MonitorCommand.Create(),
        RecordCommand.Create(),
    };

    /// <summary>The daemon waits for a headset to be configured; a person at a terminal is told at once.</summary>
    public static HeadsetSettings ReadChosen(ConfigArgument config, ParseResult line)
    {
        HeadsetSettings headset = config.Read(line).Headset;
        if (!HeadsetMakes.Of(headset.Kind).IsChosen(headset))
            throw new InvalidDataException($"{config.PathOf(line) ?? ConfigArgument.InstalledPath}: {HeadsetMakes.NoneChosen}");
        return headset;
    }

    /// <summary>Runs work that a signal may stop, so that it can release the radio first.</summary>
    public static async Task<int> UntilStoppedAsync(Func<CancellationToken, Task> work)
    {
        using var stop = new StopSignals();
        try
        {
            await work(stop.Token);
            return Cli.Success;
        }
        catch (OperationCanceledException) when (stop.Token.IsCancellationRequested)
        {
            return Cli.Failure;
        }
    }
}
