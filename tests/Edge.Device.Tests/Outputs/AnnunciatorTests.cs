using Edge.Device.Outputs;
using Edge.Device.Outputs.Gpio;
using Microsoft.Extensions.Time.Testing;

namespace Edge.Device.Tests.Outputs;

public sealed class AnnunciatorTests : IDisposable
{
    private const int Green = 1, Blue = 2, Amber = 3, Red = 4, Button = 5, Buzzer = 6;

    private readonly FakeTimeProvider _time = new();
    private readonly FakeGpioChip _chip = new();
    private readonly Annunciator _annunciator;

    public AnnunciatorTests() => _annunciator = new(
        new GpioPanel(new("", Green, Blue, Amber, Red, Button, Buzzer, PassiveBuzzer: false), () => _chip, _ => throw new IOException(), _time),
        _time);

    [Theory]
    [InlineData(Cue.Attentive, new[] { Green })]
    [InlineData(Cue.Unwatched, new[] { Blue })]
    [InlineData(Cue.Advisory, new[] { Blue })]
    [InlineData(Cue.Caution, new[] { Amber, Buzzer })]
    [InlineData(Cue.Warning, new[] { Red, Buzzer })]
    [InlineData(Cue.CheckHeadset, new[] { Amber, Buzzer })]
    public void A_cue_is_on_its_pins_when_the_call_returns(Cue cue, int[] high)
    {
        _annunciator.Show(new(cue));
        Assert.Equal(high, High());
    }

    [Fact]
    public void No_light_flashes_more_than_twice_a_second_and_only_attentive_is_green()
    {
        foreach (Cue cue in Enum.GetValues<Cue>())
        {
            _chip.Writes.Clear();
            Hold(new(cue), seconds: 12);
            Assert.All([Green, Blue, Amber, Red], pin => Assert.InRange(Rises(pin), 0, 24));
            Assert.Equal(cue == Cue.Attentive, Rises(Green) > 1);
        }
    }

    [Fact]
    public void A_caution_beeps_twice_and_a_warning_repeats_until_it_is_silenced()
    {
        Hold(new(Cue.Caution), seconds: 10);
        Assert.Equal(2, Rises(Buzzer));
        Hold(new(Cue.Warning), seconds: 10);
        Assert.InRange(Rises(Buzzer), 10, 12);

        _chip.Writes.Clear();
        Hold(new(Cue.Warning, Silenced: true), seconds: 10);
        Assert.Equal(0, Rises(Buzzer));
        Assert.True(Rises(Red) > 10);
    }

    [Theory]
    [InlineData(Cue.Attentive, new[] { Amber, Red })]
    [InlineData(Cue.Warning, new[] { Amber, Red, Buzzer })]
    public void A_hung_pipeline_shows_the_fault_lights_and_a_warning_goes_on_sounding_until_the_button_is_pressed(Cue last, int[] high)
    {
        _annunciator.Show(new(last));
        _time.Advance(TimeSpan.FromSeconds(6));
        _annunciator.Poll();
        Assert.Equal(high, High());

        foreach (bool open in new[] { true, true, false, false })
        {
            _chip.Levels[Button] = open;
            _annunciator.Poll();
        }
        Assert.Equal([Amber, Red], High());
    }

    [Theory]
    [InlineData("....####..", 1)]
    [InlineData("..#.#####.#.#....###", 2)]
    [InlineData("##########", 0)]
    [InlineData("....#.....", 0)]
    public void Only_a_fresh_steady_press_counts(string contact, int presses) => Assert.Equal(presses, contact.Count(closed =>
    {
        _chip.Levels[Button] = closed != '#';
        _annunciator.Poll();
        return _annunciator.TakePressTime() is not null;
    }));

    [Fact]
    public void Stopping_turns_everything_off()
    {
        _annunciator.Show(new(Cue.Warning));
        _annunciator.Dispose();
        Assert.Empty(High());
    }

    public void Dispose()
    {
        _annunciator.Dispose();
        _chip.Dispose();
    }

    private int[] High() => [.. _chip.Levels.Where(pin => pin.Value).Select(pin => pin.Key).Order()];

    private int Rises(int pin) => _chip.Writes.Count(write => write == (pin, true));

    private void Hold(Indication indication, int seconds)
    {
        for (int poll = 0; poll < seconds * 50; poll++, _time.Advance(TimeSpan.FromMilliseconds(20)))
            _annunciator.Show(indication);
    }
}
