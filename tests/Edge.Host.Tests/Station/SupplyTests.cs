using Edge.Device.Board;
using Edge.Host.Tests.Support;
using Edge.Station.Diagnostics;
using Edge.Station.Messages;
using Edge.Storage.Shifts;
using Microsoft.Extensions.Time.Testing;

namespace Edge.Host.Tests.Station;

public sealed class SupplyTests : IDisposable
{
    private const string Sensor = "class/hwmon/hwmon1";

    private readonly ScratchFolder _folder = new();
    private readonly FakeTimeProvider _time = new();

    public SupplyTests()
    {
        Directory.CreateDirectory(_folder[Sensor]);
        _folder.Write($"{Sensor}/name", "rpi_volt\n");
        SetAlarm(false);
    }

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_dip_of_two_seconds_stays_a_fault_through_a_restart_and_marks_its_shift(bool dips)
    {
        using (SupplyMonitor supply = Monitor())
        using (var box = new SteppedStation(_folder.Root, time: _time, supply: supply))
        {
            box.Play(Workbench.Simulated(30, _ => 0), second => SetAlarm(dips && second is 15 or 16));
            Assert.Equal(dips, box.Faults.Has(FaultPart.Power));
        }

        using SupplyMonitor restarted = Monitor();
        Assert.Matches(dips ? "has dropped since" : "^$", restarted.Fault ?? "");
        using var store = new ShiftStore(_folder["state"]);
        Assert.Equal(dips, Assert.Single(store.Shifts.All()).HadLowVoltage);
    }

    private SupplyMonitor Monitor() => new(SupplySensor.Find(_folder.Root)!, _folder["latch"], _time);

    private void SetAlarm(bool low) => _folder.Write($"{Sensor}/in0_lcrit_alarm", low ? "1\n" : "0\n");
}
