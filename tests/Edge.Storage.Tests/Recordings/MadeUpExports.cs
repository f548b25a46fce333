namespace Edge.Storage.Tests.Recordings;

/// <summary>Made-up values in each tool's layout. Every export has the same <see cref="Rows"/> samples on four channels.</summary>
internal static class MadeUpExports
{
    public const int Rows = 600;

    public static Dictionary<string, (string Format, double RateHz, string Channels, string Text)> All { get; } = new()
    {
        ["plain"] = ("csv", 250, "Fp1 Fp2 T3 Oz",
            Table("Time (s),FP1,fp2,EEG T3-Ref,Oz (µV),A1,ECG,EOG Fp1,Marker,Note", i => $"{i / 250.0:F3},{Eeg(i)},1,2,3,0,é")),
        ["muse-lsl"] = ("muse-lsl", 256, "TP9 AF7 AF8 TP10",
            Table("timestamps,TP9,AF7,AF8,TP10,Right AUX", i => $"{1.6e9 + i / 256.0:F3},{Eeg(i)},7.125")),
        ["BlueMuse"] = ("muse-lsl", 256, "TP9 AF7 AF8 TP10",
            Table("timestamps,TP9,AF7,AF8,TP10,Right AUX", i => $"{1.6e12 + i / 0.256:F3},{Eeg(i)},7.125{(i > 11 ? ",0" : "")}")),
        ["Mind Monitor"] = ("mind-monitor", 256, "TP9 AF7 AF8 TP10", Table(
            "TimeStamp,Alpha_TP9,RAW_TP9,RAW_AF7,RAW_AF8,RAW_TP10,AUX_RIGHT,HeadBandOn,HSI_TP9,HSI_AF7,HSI_AF8,HSI_TP10,Elements",
            i => (i % 200 == 0 ? "2024-02-01 23:59:59,,,,,,,,,,,,/muse/elements/blink\n" : "")
                + $"{Clock(i / 12 * 12 / 256.0):yyyy-MM-dd HH:mm:ss.fff},0.5,{Eeg(i)},800.5,"
                + $"{(i < 500 ? 1 : 0)},1.0,2.0,{(i < 300 ? 1 : 4)},1.0")),
        ["EmotivPRO"] = ("emotivpro", 128, "AF3 T7 Pz T8", Table(
            "title:a, start timestamp:1600000000.5, headset type:INSIGHT, sampling rate:eeg_128;mot_64, samples:600, version:2.2\n"
            + "Timestamp,EEG.Counter,EEG.AF3,EEG.T7,EEG.Pz,EEG.T8,EEG.RawCq,CQ.AF3,CQ.T7,CQ.Pz,CQ.T8,EQ.AF3,MOT.Q0,POW.AF3.Theta",
            i => $"{1.6e9 + i / 128.0:F6},{i % 128},{Eeg(i)},500,4.0,3.0,0.0,{(i < 300 ? 4 : 1)},2,0.5,")),
        ["TestBench"] = ("emotiv-testbench", 128, "AF3 F7 F3 FC5", Table(
            "title:a, recorded:01.02.24 09.00.00, sampling:128, subject:b, "
            + "labels:COUNTER AF3 F7 F3 FC5 GYROX TIME_STAMP_s TIME_STAMP_ms CQ_AF3 CQ_F7 CQ_F3 CQ_FC5 CQ_CMS, chan:13, units:emotiv",
            i => $"{i % 129},{Eeg(i)},2042,{i / 128},{i % 128 * 1000 / 128},4,{(i is < 20 or >= 300 ? 0 : 4)},4,4,0")),
        ["OpenBCI 5"] = ("openbci", 200, "Ch1 Ch2 Ch3 Ch4", Table(
            "%OpenBCI Raw EXG Data\n%Number of channels = 4\n%Sample Rate = 200 Hz\nSample Index, EXG Channel 0, EXG Channel 1, "
            + "EXG Channel 2, EXG Channel 3, Accel Channel 0, Other, Timestamp, Timestamp (Formatted)",
            i => $"{i % 100}.0, {Eeg(i)}, 0.5, 0.0, {1.6e9 + i / 2 / 100.0:F4}, {Clock(i / 2 / 100.0):yyyy-MM-dd HH:mm:ss.fff}")),
        ["OpenBCI 3"] = ("openbci", 200, "Ch1 Ch2 Ch3 Ch4", Table(
            "%OpenBCI Raw EEG Data\n%\n%Sample Rate = 200.0 Hz\n%First Column = SampleIndex",
            i => $"{i % 200}, {Eeg(i)}, 0.000, 0.016, 0.504, {Clock(i / 100 / 2.0):HH:mm:ss.fff}")),
    };

    public static float[] Microvolts { get; } = [.. Enumerable.Range(0, Rows * 4).Select(i => Value(i / 4, i % 4))];

    public static string Table(string header, Func<int, string> row, int rows = Rows) =>
        $"{header}\n{string.Concat(Enumerable.Range(0, rows).Select(i => row(i) + '\n'))}";

    /// <summary>Starts a second before midnight.</summary>
    public static DateTime Clock(double seconds) => new DateTime(2024, 2, 1, 23, 59, 59).AddSeconds(seconds);

    private static float Value(int row, int channel) => (row * 37 + channel * 911) % 4001 / 8f - 250;

    private static string Eeg(int row) => string.Join(',', Enumerable.Range(0, 4).Select(channel => $"{Value(row, channel):F3}"));
}
