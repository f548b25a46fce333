using System.Text.RegularExpressions;
using Edge.Host.Tests.Support;

namespace Edge.Host.Tests.Commands.Upkeep;

public sealed partial class UpkeepTests : IDisposable
{
    private const string NoChip = "headset.kind = 'simulated'\noutputs = { kind = 'gpio', chip = 'no-such-chip', speech = false }\n";

    private readonly Workbench _bench = new();

    [SkippableFact]
    public void With_no_station_running_status_says_so_and_doctor_tries_the_pins_and_the_broker_itself()
    {
        using var broker = new Mosquitto("allow_anonymous false");
        _bench.Config(NoChip + broker.Setting);
        Assert.Contains("not running", Fails("status").Errors);

        string report = Fails("doctor").Output;
        Assert.Matches("fault +station .*systemctl start", report);
        Assert.Matches("fault +gpio .*; ", report);
        Assert.Matches("fault +broker .*mqtt.password", report);
        Assert.All(["config", "bluetooth", "audio", "disk", "clock", "power", "temperature"], part => Assert.Matches($@"(?m)^\w+ +{part} ", report));
    }

    [Fact]
    public void Doctor_lists_the_problems_of_a_broken_config()
    {
        _bench.Config("alerts.shadow = 3");
        Assert.Matches("fault +config .*line 2: alerts.shadow", Fails("doctor").Output);
    }

    [Fact]
    [Trait("Category", "Long")]
    public void A_self_test_pauses_a_shift_only_when_forced_and_the_station_comes_back_after_it_fails()
    {
        _bench.Config(NoChip + Workbench.Embedded);
        Child daemon = _bench.Start("run", "--json");
        Eventually.True(() => daemon.JsonLines.Any(state => state.Flag("onShift")), () => daemon.Errors);
        Assert.Matches(@"(?s)Station +gcs-1 \(SIMULATED\).*Shift +running.*Fault +outputs: ", _bench.Succeeds("status").Output);
        Assert.Matches("(?s)ok +station .*fault +gpio .*ok +broker ", Fails("doctor").Output);
        Assert.Contains("--force", Fails("selftest").Errors);

        Assert.Contains("Tone: warning (GPIO 12)", Fails("selftest", "--force").Lines);
        int before = daemon.Lines.Length;
        Eventually.True(() => daemon.Lines.Length > before + 1, () => daemon.Errors);
        Assert.Contains("is resumed", daemon.Errors);
    }

    [Fact]
    public void The_man_page_has_every_command()
    {
        string page = File.ReadAllText(Path.Combine(Needs.RepositoryRoot, "deploy/files/attention-edge.1"));
        string[] commands = [.. HelpEntry().Matches(_bench.Succeeds("--help").Output.Split("Commands:")[1]).Select(match => match.Value)];
        Assert.Contains("doctor", commands);
        Assert.All(commands, command => Assert.Contains($".TP\n.B {command}\n", page));
    }

    [SkippableTheory]
    [InlineData("1 doc", "doctor")]
    [InlineData("2 config ro", "rollback")]
    [InlineData("2 selftest --b", "--button-wait")]
    [InlineData("3 config apply ''", "")]
    public void The_shell_completes_commands_and_options_and_otherwise_leaves_it_to_file_names(string positionAndWords, string expected)
    {
        string script = $$"""
            . deploy/files/completion.bash
            edge() { dotnet "$0" "$@"; }
            set -- {{positionAndWords}}
            COMP_CWORD=$1 COMP_WORDS=(edge "${@:2}")
            _attention_edge edge
            echo "${COMPREPLY[*]}"
            """;
        using var shell =
            new Child(Needs.Program("bash", "bash"), ["-c", script, Path.Combine(AppContext.BaseDirectory, "attention-edge.dll")], Needs.RepositoryRoot);
        Assert.Equal((0, expected), (shell.Wait(), shell.Output));
    }

    public void Dispose() => _bench.Dispose();

    [GeneratedRegex(@"(?<=\n  )[a-z]+")]
    private static partial Regex HelpEntry();

    private Child Fails(params string[] arguments)
    {
        Child child = _bench.Start(arguments);
        Assert.True(child.Wait() == 1, child.Output + child.Errors);
        return child;
    }
}
