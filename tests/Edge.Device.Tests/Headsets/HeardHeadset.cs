using Edge.Device.Headsets;

namespace Edge.Device.Tests.Headsets;

/// <summary>Keeps everything a driver delivers.</summary>
internal sealed class HeardHeadset : CapturedSignal, IHeadsetListener
{
    public int? BatteryPercent { get; private set; }

    public void Battery(int percent) => BatteryPercent = percent;
}
