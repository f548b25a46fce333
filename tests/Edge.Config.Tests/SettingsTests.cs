using System.Net;
using Edge.Config.Sections;

namespace Edge.Config.Tests;

public class SettingsTests
{
    private static readonly string Folder = Path.GetFullPath("/etc/box");

    [Fact]
    public void An_empty_file_gives_defaults_that_listen_on_loopback_only()
    {
        Settings settings = Parse("");
        Assert.Equal(("gcs-1", 5, 15), (settings.Station.Id, settings.Alerts.CautionAfterSeconds, settings.Alerts.WarningAfterSeconds));
        Assert.Equal((HeadsetKind.Muse, OutputKind.Console, null), (settings.Headset.Kind, settings.Outputs.Kind, settings.Mqtt.ExternalBroker));
        Assert.Equal([new(IPAddress.Loopback, 1883), new IPEndPoint(IPAddress.Loopback, 8080)], [settings.Mqtt.Listen, settings.Display.Listen]);
    }

    [Fact]
    public void Tables_dotted_keys_and_inline_tables_read_the_same_and_paths_start_at_the_file()
    {
        Settings settings =
            Parse("version = 1\nalerts = { caution_after_s = 3.0 }\nmqtt.broker = 'mqtts://hub'\n[station]\n\"id\" = 'tower'\ndata_dir = 'a\\b'");
        Assert.Equal((3, "hub", "tower"), (settings.Alerts.CautionAfterSeconds, settings.Mqtt.ExternalBroker!.Host, settings.Station.Id));
        Assert.Equal(Path.Combine(Folder, "a", "b"), settings.Station.DataFolder);
    }

    [Fact]
    public void Every_problem_is_reported_at_once_with_its_line() => Assert.Collection(
        Problems("[station]\nid = 'a/b'\n[alerts]\ncaution_afer_s = 5\nwarning_after_s = 'soon'\n[headset]\nkind = 'mews'\n[mqt]\n"),
        line => Assert.StartsWith("box.toml, line 2: station.id", line),
        line => Assert.Equal("box.toml, line 4: unknown key alerts.caution_afer_s. Did you mean alerts.caution_after_s?", line),
        line => Assert.StartsWith("box.toml, line 5: alerts.warning_after_s must be a whole number", line),
        line => Assert.Contains("line 7: headset.kind must be one of muse, thinkgear, cortex, simulated", line),
        line => Assert.EndsWith("line 8: unknown table [mqt]. Did you mean [mqtt]?", line));

    [Theory]
    [InlineData("version = 2", "Upgrade")]
    [InlineData("caution_after_s = 4", "Did you mean alerts.caution_after_s?")]
    [InlineData("alerts.caution_after_s = 20", "must be more than")]
    [InlineData("alerts.caution_after_s = -1", "from 0")]
    [InlineData("alerts.enter_probability = nan", "must be a number")]
    [InlineData("alerts.leave_probability = 0.7", "chatter")]
    [InlineData("outputs.red_pin = 17", "both GPIO 17")]
    [InlineData("outputs = { buzzer = 'passive', buzzer_pin = 5 }", "PWM pin")]
    [InlineData("mqtt.listen = '127.0.0.1'", "address and a port")]
    [InlineData("mqtt.listen = '0.0.0.0:1883'", "loopback")]
    [InlineData("mqtt.broker = 'http://hub'", "mqtt://host")]
    [InlineData("station.id = gcs", "in quotes")]
    [InlineData("station.data_dir = \"C:\\data\"", "single quotes")]
    [InlineData("station.id = 'a'\nstation.id = 'b'", "line 2")]
    public void A_bad_value_is_refused_with_its_remedy(string toml, string expected) => Assert.Contains(expected, string.Join('\n', Problems(toml)));

    [Theory]
    [InlineData("mqtt.password = hunter2")]
    [InlineData("mqtt.display_accounts = [\n'a:bbbbbbbb',\nhunter2,\n]")]
    [InlineData("mqtt.display_accounts = ['wall:hunter2']")]
    [InlineData("mqtt.password = 'hunter2'\nmqtt.password = 'hunter2'")]
    [InlineData("mqtt.broker = 'mqtt://me:hunter2@hub'")]
    public void A_problem_never_repeats_a_secret(string toml) => Assert.DoesNotContain("hunter2", string.Join('\n', Problems(toml)));

    [Fact]
    public void Mangled_files_give_settings_or_problems_and_nothing_else()
    {
        const string Good = "version = 1\n[station]\nid = \"gcs-1\" # name\n[alerts]\nsilence_s = 30\n[mqtt]\nlisten = '127.0.0.1:1'\nx = [{a = 1}]\n";
        var random = new Random(1);
        for (int trial = 0; trial < 3000; trial++)
        {
            char[] text = [.. Good];
            for (int i = 0; i < 3; i++)
                text[random.Next(text.Length)] = "[]{}=.,\"'\\\n#\0 9eé-"[random.Next(18)];
            Assert.True(Record.Exception(() => Parse(new string(text))) is null or InvalidDataException, new string(text));
        }
    }

    [Fact]
    public void Nesting_without_end_is_refused() => Assert.NotEmpty(Problems("a = " + new string('[', 200_000)));

    private static Settings Parse(string toml) => Settings.Parse(toml, "box.toml", Folder);

    private static string[] Problems(string toml) => Assert.Throws<InvalidDataException>(() => Parse(toml)).Message.Split('\n');
}
