using System.Net;
using System.Net.Sockets;
using System.Runtime.Versioning;
using Edge.Host.Service;
using Edge.Host.Tests.Support;
using Edge.Station.Commands;

namespace Edge.Host.Tests.Commands.Configuration;

[UnsupportedOSPlatform("windows")]
public sealed class ConfigChangeTests : IDisposable
{
    private const string Quiet = $"display.listen = '127.0.0.1:0'\n{Workbench.Embedded}\n";

    private readonly Workbench _bench = new();

    private string ConfigPath => _bench.Folder["station.toml"];

    [Fact]
    [Trait("Category", "Long")]
    public void A_good_config_takes_effect_and_can_be_rolled_back_although_no_headset_or_aircraft_is_there()
    {
        string old = File.ReadAllText(ConfigPath),
            text = $"{Quiet}station.id = 'tower'\nflight = {{ kind = 'mavlink', listen = '127.0.0.1:0' }}\nheadset.cortex_client_secret = 'hunter2'";
        File.SetUnixFileMode(ConfigPath, UnixFileMode.UserRead | UnixFileMode.UserWrite);
        Child daemon = StartDaemon();

        Child apply = Apply(text, 0);
        Assert.Contains("station.id: \"gcs-1\" -> \"tower\"", apply.Lines);
        Assert.Equal((text, "tower"), (File.ReadAllText(ConfigPath), _bench.Json("status").Text("station")));
        Assert.All([ConfigPath, ConfigPath + ".previous"], path => Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(path)));
        Assert.DoesNotContain("hunter2", apply.Output + apply.Errors + daemon.Errors + _bench.Succeeds("config", "show").Output);

        _bench.Succeeds("config", "rollback");
        Assert.Equal((old, "gcs-1"), (File.ReadAllText(ConfigPath), _bench.Json("status").Text("station")));
    }

    [Fact]
    [Trait("Category", "Long")]
    public void A_config_that_parses_but_cannot_run_names_each_part_and_leaves_the_station_on_the_old_one()
    {
        using var tcp = new TcpListener(IPAddress.Loopback, 0);
        using var udp = new UdpClient(new IPEndPoint(IPAddress.Loopback, 0));
        tcp.Start();
        string old = File.ReadAllText(ConfigPath);
        StartDaemon();

        Child apply = Apply(
            $$"""
            station = { id = 'tower', data_dir = 'station.toml/state' }
            outputs = { kind = 'gpio', chip = 'no-such-chip' }
            mqtt.listen = '{{tcp.LocalEndpoint}}'
            display.listen = '{{tcp.LocalEndpoint}}'
            flight = { kind = 'mavlink', listen = '{{udp.Client.LocalEndPoint}}' }
            """,
            1);
        Assert.All(["store", "outputs", "mqtt", "display", "flight"], part => Assert.Contains($"error: {part}: ", apply.Errors));
        Assert.Equal((old, "gcs-1"), (File.ReadAllText(ConfigPath), _bench.Json("status").Text("station")));
        Assert.Equal(["headset"], _bench.Json("status").Items("faults").Select(fault => fault.Text("part")));
    }

    [Fact]
    public void A_station_whose_store_is_broken_can_still_be_repaired()
    {
        _bench.Config($"{Workbench.Embedded}\nstation.data_dir = 'station.toml/state'");
        StartDaemon();
        Assert.Contains("store: ", _bench.Succeeds("status").Output);
        Apply(Quiet, 0);
        Assert.DoesNotContain("store: ", _bench.Succeeds("status").Output);
    }

    [Fact]
    [Trait("Category", "Long")]
    public async Task A_caller_that_goes_without_saving_or_a_daemon_killed_in_the_trial_leaves_the_old_config()
    {
        Task<LocalCall?> TryAsync() =>
            ServiceSocket.CallAsync(ConfigPath, ServiceSocket.Try, json => json.WriteString("config", $"{Quiet}station.id = 'tower'"));
        Child daemon = StartDaemon();
        using (LocalCall? trial = await TryAsync())
            Assert.Equal((null, "tower"), (trial!.Text("refusal"), daemon.JsonLines[^1].Text("station")));
        Eventually.True(() => daemon.JsonLines[^1].Text("station") == "gcs-1");

        using LocalCall? second = await TryAsync();
        daemon.Signal("KILL");
        daemon.Wait();
        Assert.Equal("gcs-1", StartDaemon().JsonLines[0].Text("station"));
        Apply($"# Only a comment is new.\n{Quiet}", 0);
    }

    [SkippableFact]
    public void Text_from_a_session_that_has_dropped_is_not_saved()
    {
        string old = File.ReadAllText(ConfigPath), program = Path.Combine(AppContext.BaseDirectory, "attention-edge.dll");
        const string Session = "exec 3> >(:); wait $!; dotnet \"$0\" config apply - --config \"$1\" >&3 2>&3";
        using var shell = new Child(Needs.Program("bash", "bash"), ["-c", Session, program, ConfigPath], input: "station.id = 'half'\n");
        Assert.Equal((1, old), (shell.Wait(), File.ReadAllText(ConfigPath)));
    }

    [Fact]
    public void Bad_input_is_refused_with_every_line_and_changes_nothing()
    {
        string old = File.ReadAllText(ConfigPath);
        Assert.Matches("(?s)standard input, line 1: .*standard input, line 2: ", Apply("station.idd = 'a'\nalerts.shadow = 3", 2).Errors);
        Assert.Contains("is empty", Apply("\n", 2).Errors);
        Assert.Contains("cortex_licence holds the mask", Apply("headset.cortex_licence = '********'", 2).Errors);
        Assert.Contains("no earlier config", _bench.Refuses("config", "rollback"));
        Assert.Equal([ConfigPath], Directory.GetFileSystemEntries(_bench.Folder.Root));
        Assert.Equal(old, File.ReadAllText(ConfigPath));
    }

    [Fact]
    public void With_no_station_running_a_broken_file_is_replaced_through_its_link_and_said_to_be_untried()
    {
        File.Delete(ConfigPath);
        File.CreateSymbolicLink(ConfigPath, _bench.Folder.Write("real.toml", "not toml"));
        Assert.Contains("not tried", Apply(Quiet, 0).Output);
        Assert.Equal((Quiet, "not toml"), (File.ReadAllText(_bench.Folder["real.toml"]), File.ReadAllText(ConfigPath + ".previous")));
    }

    public void Dispose() => _bench.Dispose();

    private Child StartDaemon()
    {
        Child daemon = _bench.Start("run", "--json");
        Eventually.True(() => daemon.Lines.Length > 1, () => daemon.Errors);
        return daemon;
    }

    private Child Apply(string text, int status)
    {
        Child apply = _bench.StartWithInput(text, "config", "apply", "-");
        Assert.True(apply.Wait() == status, apply.Errors);
        return apply;
    }
}
