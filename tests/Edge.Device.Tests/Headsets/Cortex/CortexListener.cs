using Edge.Device.Headsets;

namespace Edge.Device.Tests.Headsets.Cortex;

internal sealed class CortexListener : CapturedSignal, IHeadsetListener
{
    public TaskCompletionSource<int> BatteryPercent { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public void Battery(int percent) => BatteryPercent.TrySetResult(percent);
}
