using Edge.Storage.Recordings;
using Edge.Storage.Recordings.Channels;

namespace Edge.Storage.Tests.Recordings;

public class ChannelChoiceTests
{
    [Theory]
    [InlineData("F3", "F3|f3|EEG F3|EEG.F3|RAW_F3|EEG F3-REF|F3-LE|F3-A2|F3:M2|F3..|F3 (uV)|F3[mV]|F3_uV|eeg_f3")]
    [InlineData("Fpz-Cz", "EEG Fpz-Cz|FPZ-CZ")]
    [InlineData("AFp3h", "AFP3H")]
    [InlineData(null, "A1|M2|EEG A2-A1|CMS|DRL|Ref|ECG|EOG Fp1|EMG1|EXG1|Status|Marker0|COUNTER|Right AUX|GYROX|T0|F11|EEG")]
    [InlineData(null, "CQ_F3|CQ.F3|EQ.F3|HSI_TP9|Alpha_TP9|POW.F3.Theta|F3_alpha|F3 (kOhm)|RAW_CQ|EEG.Counter|MOT.Q1|SpO2")]
    public void Only_a_label_that_names_a_scalp_electrode_is_EEG(string? name, string labels) =>
        Assert.All(labels.Split('|'), label => Assert.Equal(name, ElectrodeLabels.PlainName(label)));

    [Fact]
    public void The_sockets_of_a_large_BioSemi_cap_are_not_electrodes() =>
        Assert.Empty(ChannelChoice.Recognise([.. "ABCD".SelectMany(bank => Enumerable.Range(1, 32).Select(i => $"{bank}{i}"))]));

    [Theory]
    [InlineData("t7", "T3", 2)]
    [InlineData("left|EEG Fp1", "Fp1 left", 1)]
    [InlineData("LEFT = o1", "O1", 3)]
    public void Channels_can_be_picked_by_label_or_electrode_and_renamed(string wanted, string names, float first)
    {
        var played = Playback.Of("EEG Fp1,EEG T3,left\n1,2,3\n", new RecordingOptions { RateHz = 128, Channels = wanted.Split('|') });

        Assert.Equal((names, first), (string.Join(' ', played.Layout.Channels), played.Microvolts[0]));
    }

    [Fact]
    public void A_channel_that_is_not_there_is_refused_with_those_that_are()
    {
        Assert.Contains("'O1'. Give --channels some of 'a', 'b'", Playback.Refusal("a,b\n1,2\n", new() { Channels = ["a", "O1"] }));
        Assert.Contains("It has 'a', 'b'. Name the EEG ones with --channels", Playback.Refusal("Title\na,b\n1,2\n"));
    }

    [Fact]
    public void A_repeated_electrode_keeps_its_samples_under_another_name()
    {
        var played = Playback.Of("T7,F1,F1,T3\n1,2,3,4\n", new RecordingOptions { RateHz = 128 });

        Assert.Equal(["T7", "F1", "F1#2", "T3#2"], played.Layout.Channels);
        Assert.Equal([1, 2, 3, 4], played.Microvolts);
        Assert.Equal(2, played.Warnings.Count);
    }
}
