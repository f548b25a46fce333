using Edge.Config;
using Edge.Config.Sections;
using Edge.Device.Headsets;
using Edge.Station;
using Edge.Station.Diagnostics;
using Edge.Station.Outputs;
using Edge.Station.Running;
using Edge.Storage.Shifts;

namespace Edge.Host.Service;

/// <summary>What a command asks <see cref="StationLauncher"/> to run.</summary>
internal sealed record LaunchOptions(Settings Settings, ShiftSource Source, Func<Log, TimeProvider, ISignalFeed> OpenFeed)
{
    /// <inheritdoc cref="StationContext.Live"/>
    public bool IsLive { get; init; }

    /// <summary>Give the same one to a later launch, and it goes on where this one stopped.</summary>
    public StationMemory Memory { get; init; } = new();

    /// <summary>One that outlives this launch. Without it, the launch opens the panel and closes it.</summary>
    public PanelKeeper? Panel { get; init; }

    /// <summary>One that outlives this launch. Without it, the supply voltage is not watched.</summary>
    public SupplyMonitor? Supply { get; init; }

    public string? FlightLog { get; init; }

    public double? AnswerUntilSeconds { get; init; }

    public IReadOnlyList<IStationListener> Listeners { get; init; } = [];

    /// <summary>Told the context, and a task that ends once the broker and the store have both been tried.</summary>
    public Action<StationContext, Task>? Started { get; init; }

    /// <summary>Told the address of the pages.</summary>
    public Action<string>? DisplayListening { get; init; }

    public TimeProvider Time { get; init; } = TimeProvider.System;

    public TextWriter LogOutput { get; init; } = Console.Error;

    /// <summary>The station as configured, on its own headset.</summary>
    public static LaunchOptions Live(Settings settings)
    {
        ShiftSource source = settings.Headset.Kind == HeadsetKind.Simulated ? ShiftSource.Simulated : ShiftSource.Headset;
        return new(settings, source, (_, time) => HeadsetMakes.Open(settings.Headset, time)) { IsLive = true };
    }
}
