using Edge.Config.Sections;
using Edge.Device.Headsets;
using Edge.Device.Simulation;

namespace Edge.Host.Daemon;

/// <summary>Where <c>headset.kind</c> becomes a feed.</summary>
internal static class HeadsetFeeds
{
    public static ISignalFeed Open(HeadsetSettings settings, TimeProvider time) => settings.Kind switch
    {
        HeadsetKind.Simulated => new SimulatedFeed(new SimulatedOperator(seed: 1, DemoScript.At), new Pace(speed: 1, time)),
        _ => throw new InvalidDataException($"headset.kind {settings.Kind} has no driver. Use \"simulated\", or --replay."),
    };
}
