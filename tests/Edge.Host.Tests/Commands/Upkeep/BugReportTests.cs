using Edge.Host.Commands.Upkeep;
using Edge.Host.Tests.Support;

namespace Edge.Host.Tests.Commands.Upkeep;

public class BugReportTests
{
    [Fact]
    public void The_bundle_has_every_section_and_no_secret_name_or_place()
    {
        using var bench = new Workbench();
        bench.Config($"""
            {Workbench.Embedded}
            headset.kind = 'simulated'
            mqtt.username = 'account-one'
            mqtt.password = 'hunter2-broker'
            flight.route = ['34.52, 128.5', '34.6, 128.6']
            """);
        bench.Start("doctor", "--bundle", "report.txt").Wait();
        string report = File.ReadAllText(bench.Folder["report.txt"]);

        Assert.Matches(@"(?s)== Versions\nattention-edge \d.*== Checks.*== Link.*== Config.*kind = ""simulated"".*== Journal", report);
        Assert.DoesNotMatch("account-one|hunter2|128.5", report);
    }

    [Theory]
    [InlineData("trying mqtt.username: \"a\" -> \"b\"; alerts.shadow: false -> true", "trying mqtt.username: ***; alerts.shadow: false -> true")]
    [InlineData("store: the model of op is damaged, so it stops", "store: the model of *** is damaged, so it stops")]
    [InlineData("/home/someone/state cannot be written", "/home/***/state cannot be written")]
    [InlineData("Started attention-edge-cortex@account@pc.service", "Started attention-edge-cortex@***@pc.service")]
    public void The_journal_loses_its_names(string line, string expected) => Assert.Equal(expected, new Redaction(["op", ""]).Apply(line));
}
