using Edge.Device.Voice;

namespace Edge.Device.Tests.Voice;

public class SpeakerTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    [Fact]
    public void Without_espeak_nothing_is_said_and_nothing_fails()
    {
        using var speaker = new Speaker("") { Program = "/no/such/espeak-ng" };
        speaker.Say("Warning.");
        Assert.Equal("espeak-ng is not installed", speaker.Finish(Patience));
    }

    [SkippableFact]
    public void The_real_espeak_plays_sound_into_the_chosen_device_and_tells_of_one_that_is_absent()
    {
        using var folder = new ScratchFolder();
        Needs.Program("espeak-ng", "espeak-ng");

        // espeak-ng reopens its device as it ends, which would empty a plain file.
        using Speaker recorded = new($"file:'|cat >>{folder["sound.raw"]}',raw"), absent = new("hw:CARD=NoSuchCard");
        recorded.Say("Warning.");
        absent.Say("Warning.");
        Assert.Equal((null, "no sound device can be opened"), (recorded.Finish(Patience), absent.Finish(Patience)));
        Assert.InRange(File.ReadAllBytes(folder["sound.raw"]).Count(value => value != 0), 5000, 200_000);
    }
}
