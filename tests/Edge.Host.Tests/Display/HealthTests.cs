using System.Text;
using Edge.Inference.Scoring;
using Edge.Network.Monitoring;
using Edge.Network.Mqtt;
using Edge.Station.Messages;
using Microsoft.Extensions.Time.Testing;

namespace Edge.Host.Tests.Display;

public class HealthTests
{
    [Theory]
    [InlineData("mqtt", 1, true, "degraded")]
    [InlineData("outputs", 1, false, "failed")]
    [InlineData("mqtt", 6, false, "stalled")]
    public void A_station_is_unhealthy_when_no_alert_would_reach_the_operator(string part, int silentSeconds, bool healthy, string status)
    {
        var time = new FakeTimeProvider();
        var metrics = new StationMetrics(new Outbox("gcs-1", time), time);
        FaultPart broken = Enum.Parse<FaultPart>(part, ignoreCase: true);
        metrics.OnState(new StateMessage("gcs-1", default, "kit", new Tick { Channels = [] }, default) { Faults = [new(broken, "broken")] });
        time.Advance(TimeSpan.FromSeconds(silentSeconds));

        Assert.Equal((healthy, $"{{\"status\":\"{status}\",\"faults\":[\"{part}\"]}}"),
            (metrics.Health().Healthy, Encoding.UTF8.GetString(metrics.Health().Json)));
    }
}
