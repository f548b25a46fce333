using System.Text.Json;
using Edge.Host.Tests.Support;

namespace Edge.Host.Tests.Commands.Headset;

public sealed class CortexCommandTests : IAsyncLifetime
{
    private Workbench Bench { get; } = new();

    private StandInCortex Cortex { get; } = new();

    public Task InitializeAsync()
    {
        Bench.Config($"""
            station.data_dir = '.'
            [headset]
            kind = 'cortex'
            address = '{StandInCortex.Ours}'
            cortex_url = '{Cortex.Options.Url}'
            cortex_certificate_name = 'localhost'
            cortex_ca_file = '{Cortex.Options.CaFile}'
            cortex_client_id = 'client'
            cortex_client_secret = '{StandInCortex.Secret}'
            """);
        return Task.CompletedTask;
    }

    public async Task DisposeAsync()
    {
        Bench.Dispose();
        await Cortex.DisposeAsync();
    }

    [Fact]
    public void A_scan_asks_Cortex_for_as_long_as_it_is_told_to()
    {
        Cortex.Answers["controlDevice"] = _ => [StandInCortex.Result(new { })];
        JsonElement[] found = Bench.Json("headset", "scan", "--seconds=1").Items("headsets");
        Assert.Equal([(StandInCortex.Neighbour, false), (StandInCortex.Ours, true)], found.Select(one => (one.Text("address")!, one.Flag("configured"))));
        Assert.Equal(2, Cortex.Calls("queryHeadsets").Length);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void The_monitor_shows_an_Emotivs_electrodes_and_does_so_again_after_a_restart_with_the_cloud_unreachable()
    {
        for (int i = 0; i < 512; i++)
        {
            double microvolts = 4200 + 20 * Math.Sin(i / 4.0);
            object[] eeg = [i % 256, 0, microvolts, microvolts, microvolts, microvolts, microvolts, 0, 0];
            Cortex.Stream.Add(new { eeg, sid = StandInCortex.Session, time = 1000 + i / 256.0 });
        }
        foreach (bool offline in (bool[])[false, true])
        {
            Cortex.IsOffline = offline;
            Cortex.TokenHasExpired = offline;
            Child monitor = Bench.Start("headset", "monitor", "--json");
            Eventually.True(() => monitor.JsonLines.Any(view => view.Items("electrodes").Length == 5), () => monitor.Output + monitor.Errors);
            monitor.Signal("TERM");
            Assert.Equal(0, monitor.Wait());
        }
        Assert.Single(Cortex.Calls("authorize"));
    }
}
