using Edge.Config.Sections;

namespace Edge.Config.Tests.Sections;

public class HeadsetSettingsTests
{
    [Theory]
    [InlineData("address = \"00:55:DA:B0:12\"", "Bluetooth address")]
    [InlineData("address = \"00:55:DA:B0:12:34\\n\"", "Bluetooth address")]
    [InlineData("adapter = \"usb\"", "hci1")]
    [InlineData("device = \"/dev/ttyUSB0\"", "only for kind")]
    [InlineData("kind = \"thinkgear\"\ndevice = \"/dev/ttyUSB0\"\naddress = \"00:55:DA:B0:12:34\"", "both set")]
    [InlineData("cortex_url = \"ws://localhost:6868\"", "wss://")]
    [InlineData("cortex_certificate_name = \"a b\"", "host name")]
    public void A_bad_value_is_refused_with_what_would_do(string keys, string words) =>
        Assert.Contains(words, Assert.Throws<InvalidDataException>(() => Read(keys)).Message);

    [Fact]
    public void An_Emotiv_goes_by_its_id_and_its_secrets_are_marked()
    {
        Assert.Equal("EPOCX-E50207A1", Read("kind = \"cortex\"\naddress = \"EPOCX-E50207A1\"").Address);
        Assert.Equal(2, Settings.Parse("", "defaults", "/")
            .Values.Count(value => value.IsSecret && value.Key.StartsWith("headset.", StringComparison.Ordinal)));
    }

    private static HeadsetSettings Read(string keys) => Settings.Parse($"[headset]\n{keys}", "test.toml", "/").Headset;
}
