using Edge.Config;
using Edge.Config.Sections;
using Edge.Device.Headsets;
using Edge.Device.Outputs;
using Edge.Host.Daemon.Shifts;
using Edge.Storage.Shifts;

namespace Edge.Host.Daemon;

/// <summary>What a command asks <see cref="Appliance"/> to run.</summary>
internal sealed record StationPlan(Settings Settings, ShiftSource Source, Func<Log, TimeProvider, ISignalFeed> OpenFeed)
{
    /// <inheritdoc cref="StationParts.Live"/>
    public bool IsLive { get; init; }

    public NamedModel Model { get; init; } = new(null);

    public string? FlightLog { get; init; }

    public IStationListener? Listener { get; init; }

    /// <summary>A second listener, for whatever supervises the run.</summary>
    public IStationListener? Watcher { get; init; }

    /// <summary>Told the parts, and how to ask whether the broker and the store have been tried yet.</summary>
    public Action<StationParts, Func<bool>>? Started { get; init; }

    /// <summary>Told the address of the pages.</summary>
    public Action<string>? DisplayListening { get; init; }

    public TimeProvider Time { get; init; } = TimeProvider.System;

    public TextWriter LogOutput { get; init; } = Console.Error;

    /// <summary>In place of the panel that the settings name.</summary>
    public IPanel? Panel { get; init; }

    /// <summary>The station as configured, on its own headset.</summary>
    public static StationPlan Live(Settings settings) =>
        new(settings, settings.Headset.Kind == HeadsetKind.Simulated ? ShiftSource.Simulated : ShiftSource.Headset,
            (_, time) => HeadsetMakes.Open(settings.Headset, time))
        {
            IsLive = true,
        };
}
