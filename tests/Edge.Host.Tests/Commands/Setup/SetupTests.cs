using System.Net;
using System.Net.Sockets;
using Edge.Config;
using Edge.Config.Sections;
using Edge.Host.Commands;
using Edge.Host.Tests.Support;

namespace Edge.Host.Tests.Commands.Setup;

public sealed class SetupTests : IDisposable
{
    private readonly Workbench _bench = new();

    private string ConfigPath => _bench.Folder["station.toml"];

    private Settings Saved => ConfigArgument.Load(ConfigPath);

    public void Dispose() => _bench.Dispose();

    [Fact]
    public void Options_alone_set_up_a_box_whose_headset_is_not_there_and_the_rest_of_its_config_stays()
    {
        _bench.Config("# The site's own note.\nalerts.shadow = true");
        _bench.Succeeds("setup", "--yes", "--name=gcs-7", "--kind=muse", "--headset=00:55:DA:B0:12:34", "--flight=foreflight", "--pins=5,6,7,8,9,10");

        Assert.Equal(("gcs-7", "00:55:DA:B0:12:34", true), (Saved.Station.Id, Saved.Headset.Address, Saved.Alerts.Shadow));
        Assert.Equal((FlightKind.ForeFlight, "0.0.0.0:49002"), (Saved.Flight.Kind, Saved.Flight.Listen.ToString()));
        Assert.Equal((5, 9, 10), (Saved.Outputs.GreenPin, Saved.Outputs.ButtonPin, Saved.Outputs.BuzzerPin));
        Assert.Contains("# The site's own note.\n", File.ReadAllText(ConfigPath));
    }

    [Fact]
    public void A_bad_answer_is_asked_again_and_nothing_is_saved_if_the_answers_stop()
    {
        string before = File.ReadAllText(ConfigPath);
        Child setup = _bench.StartWithInput("a/b\ntower\n9\n", "setup");
        Assert.Equal(2, setup.Wait());
        Assert.Matches("(?s)station.id must be.*Type a number from 1 to 2.*ssh -t", setup.Errors);
        Assert.Equal(before, File.ReadAllText(ConfigPath));
    }

    [Fact]
    public async Task An_Emotiv_is_chosen_from_those_that_Cortex_sees_and_never_by_default()
    {
        await using var cortex = new StandInCortex();
        _bench.Config($"headset = {{ cortex_url = '{cortex.Options.Url}', cortex_certificate_name = 'localhost' }}");
        Child setup = _bench.StartWithInput($"\n2\nclient\n{StandInCortex.Secret}\n{cortex.Options.CaFile}\n\n2\n\n", "setup");
        Assert.True(setup.Wait() == 0, setup.Errors);
        Assert.Equal((HeadsetKind.Cortex, StandInCortex.Ours), (Saved.Headset.Kind, Saved.Headset.Address));
        Assert.DoesNotContain(StandInCortex.Secret, setup.Output + setup.Errors);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void The_running_station_takes_the_answers_and_hears_the_aircraft()
    {
        using var groundStation = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        IPEndPoint box;
        using (var free = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0)))
            box = (IPEndPoint)free.Client.LocalEndPoint!;
        _bench.Config($"{Workbench.Embedded}\nheadset.kind = 'simulated'");
        Child daemon = _bench.Start("run", "--json");
        Eventually.True(() => daemon.Lines.Length > 0, () => daemon.Errors);

        Child setup = _bench.StartWithInput($"tower\ny\n2\n{box}\nn\nn\nn\n", "setup");
        Eventually.True(
            () =>
            {
                groundStation.Send(new MavlinkEncoder().Flight(100, 20), box);
                return setup.Output.Contains("The flight link is heard.", StringComparison.Ordinal);
            },
            () => setup.Errors);
        Assert.Equal((0, "tower"), (setup.Wait(), _bench.Json("status").Text("station")));
    }
}
