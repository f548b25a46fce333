using System.Text.RegularExpressions;
using Edge.Host.Tests.Support;
using Edge.Network.Monitoring;
using Edge.Network.Mqtt;

namespace Edge.Host.Tests.Monitoring;

public sealed partial class PrometheusRuleTests
{
    [SkippableFact]
    public void Each_rule_fires_for_a_failing_box_and_for_no_other()
    {
        string promtool = Needs.Program("promtool", "prometheus");
        using var rules = new Child(promtool, ["test", "rules", "tests/fleet/prometheus-rules.test.yml"], Needs.RepositoryRoot);
        using var config = new Child(promtool, ["check", "config", "--syntax-only", "deploy/fleet/prometheus.yml"], Needs.RepositoryRoot);
        Assert.All([rules, config], check => Assert.True(check.Wait() == 0, check.Output + check.Errors));
    }

    [Fact]
    public void The_rules_use_only_metrics_that_a_box_serves()
    {
        string served = new StationMetrics(new Outbox("gcs-1", TimeProvider.System), TimeProvider.System).Metrics();
        MatchCollection used = MetricName().Matches(File.ReadAllText(Path.Combine(Needs.RepositoryRoot, "deploy", "fleet", "prometheus-rules.yml")));
        Assert.NotEmpty(used);
        Assert.All(used, name => Assert.Contains($"# TYPE {name.Value} ", served));
    }

    [GeneratedRegex(@"attention_\w+")]
    private static partial Regex MetricName();
}
