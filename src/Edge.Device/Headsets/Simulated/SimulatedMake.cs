using Edge.Config.Sections;
using Edge.Device.Simulation;

namespace Edge.Device.Headsets.Simulated;

/// <summary>The demo's simulated operator, in real time.</summary>
internal sealed class SimulatedMake : HeadsetMake
{
    public override int FullScaleMicrovolts => 8400;

    public override bool UsesBluetooth(HeadsetSettings settings) => false;

    public override bool IsChosen(HeadsetSettings settings) => true;

    public override ISignalFeed Open(HeadsetSettings settings, TimeProvider time) =>
        new SimulatedFeed(new SimulatedOperator(seed: 1, DemoScript.At), new Pace(speed: 1, time));
}
