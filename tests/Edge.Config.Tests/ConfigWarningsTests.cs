namespace Edge.Config.Tests;

public class ConfigWarningsTests
{
    private const string Muse = "headset.address = '00:55:DA:B0:12:34'\n";

    [Theory]
    [InlineData("", "headset.address is not set")]
    [InlineData("headset = { kind = 'cortex', address = 'EPOCX-1' }", "cortex_client_secret are both needed")]
    [InlineData(Muse + "display.listen = '127.0.0.1:80'", "display.listen has port 80")]
    [InlineData(Muse + "mqtt.listen = '127.0.0.1:883'", "mqtt.listen has port 883")]
    [InlineData(Muse + "flight = { kind = 'mavlink', listen = '0.0.0.0:500' }", "flight.listen has port 500")]
    [InlineData(Muse + "flight.kind = 'mavlink'", "no other computer can reach. Use \"0.0.0.0:14550\"")]
    [InlineData(Muse + "flight = { kind = 'foreflight', listen = '192.0.2.7:49002' }", "hears no broadcasts")]
    [InlineData(Muse + "outputs.buzzer_pin = 32", "GPIO (BCM) number: for that pin, 12")]
    [InlineData(Muse + "outputs.red_pin = 39", "is not on a Raspberry Pi's header")]
    [InlineData(Muse + "mqtt.broker = 'mqtt://broker.example'", "Give each box its own")]
    public void A_valid_config_that_is_unlikely_to_work_gets_a_warning(string toml, string words) => Assert.Contains(words, Assert.Single(WarningsOf(toml)));

    [Theory]
    [InlineData(Muse)]
    [InlineData("headset.kind = 'simulated'")]
    [InlineData(Muse + "outputs.green_pin = 11")]
    [InlineData(Muse + "outputs = { chip = 'ftdi-cbus', green_pin = 0, red_pin = 40 }")]
    [InlineData(Muse + "display = { enabled = false, listen = '127.0.0.1:80' }")]
    [InlineData(Muse + "flight = { kind = 'mavlink', listen = '192.0.2.7:14550' }")]
    public void A_config_that_may_well_be_meant_gets_none(string toml) => Assert.Empty(WarningsOf(toml));

    [Fact]
    public void The_wiring_tables_header_column_is_caught_pin_by_pin()
    {
        var warnings = WarningsOf(Muse + "outputs = { green_pin = 11, blue_pin = 13, amber_pin = 15, red_pin = 16, button_pin = 18, buzzer_pin = 32 }");
        Assert.Equal(["17.", "27.", "22.", "23.", "24.", "12."], warnings.Select(warning => warning.Split(' ')[^1]));
    }

    [Fact]
    public void A_repeated_table_gets_one_short_line_however_long_the_first_is()
    {
        string toml = ConfigText.Example() + "[headset]\nkind = 'muse'\n";
        string problem = Assert.Throws<InvalidDataException>(() => WarningsOf(toml)).Message;
        Assert.Matches(@"^test, line \d+: headset is given twice, first on line \d+\. Keep one, or join the two\.$", problem);
    }

    private static IReadOnlyList<string> WarningsOf(string toml) => ConfigWarnings.Of(Settings.Parse(toml, "test", "/"));
}
