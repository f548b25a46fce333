using System.Text.RegularExpressions;
using Edge.Config.Sections;

namespace Edge.Config.Tests;

public partial class ConfigTextTests
{
    private const string Secrets = "mqtt.username = 'box'\nmqtt.password = 'hunter2-broker'\nheadset.cortex_client_secret = 'hunter2-cortex'\n";

    [Fact]
    public void What_is_shown_reads_back_as_the_same_config()
    {
        Settings settings = Parse("station.id = 'Tür \"2\" \\ x'\nflight = { kind = 'foreflight', route = ['1, 2', '3, 4'] }\nalerts.enter_probability = 0.75");
        Assert.Empty(ConfigText.Changes(settings, Parse(ConfigText.Show(settings))));
    }

    [Fact]
    public void A_secret_is_masked_when_shown_and_when_it_changes()
    {
        string shown = ConfigText.Show(Parse(Secrets));
        Assert.DoesNotContain("hunter2", shown);
        Assert.Equal(["headset.cortex_client_secret", "mqtt.password"], ConfigText.MaskedKeys(Parse(shown)));
        Assert.Equal(
            ["alerts.shadow: false -> true", "mqtt.password: \"********\" -> \"********\""],
            ConfigText.Changes(Parse(Secrets), Parse(Secrets.Replace("-broker", "-renewed") + "alerts.shadow = true")));
    }

    [Fact]
    public void The_example_gives_the_defaults_with_its_keys_commented_out_or_not()
    {
        string example = ConfigText.Example();
        Assert.Equal(Parse("").Values.Count - 1, CommentedKey().Count(example));
        Assert.Empty(ConfigText.Changes(Parse(""), Parse(example)));
        Assert.Empty(ConfigText.Changes(Parse(""), Parse(CommentedKey().Replace(example, ""))));
    }

    [Fact]
    public void An_installed_box_keeps_its_buzzer_and_its_data_when_a_config_leaves_them_out()
    {
        Assert.Equal((OutputKind.Gpio, Path.GetFullPath(Installation.DataFolder)), (Parse("").Outputs.Kind, Parse("").Station.DataFolder));
        Assert.Empty(ConfigText.Changes(Parse(""), Parse(File.ReadAllText(Path.Combine(Needs.RepositoryRoot, "deploy/files/config.toml")))));
    }

    [Fact]
    public void The_committed_example_is_current() => RequireCurrent("deploy/config.example.toml", _ => ConfigText.Example());

    [Fact]
    public void The_manuals_table_of_keys_is_current() =>
        RequireCurrent("docs/configure.md", page => page[..page.IndexOf("| Key | Default |", StringComparison.Ordinal)] + ConfigText.KeyTable());

    private static void RequireCurrent(string name, Func<string, string> generate)
    {
        string path = Path.Combine(Needs.RepositoryRoot, name), expected = generate(File.ReadAllText(path));
        if (Environment.GetEnvironmentVariable("REGENERATE") == "1")
            File.WriteAllText(path, expected);
        Assert.True(expected == File.ReadAllText(path), $"{name} is out of date. Run: REGENERATE=1 dotnet test tests/Edge.Config.Tests");
    }

    private static Settings Parse(string toml) => Settings.Parse(toml, "test", Installation.ConfigFolder);

    [GeneratedRegex(@"^# (?=\w+ = )", RegexOptions.Multiline)]
    private static partial Regex CommentedKey();
}
