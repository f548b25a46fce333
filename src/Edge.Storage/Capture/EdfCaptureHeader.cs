using System.Globalization;
using System.Text;
using Edge.Dsp.Signals;
using Edge.Storage.Recordings.Edf;

namespace Edge.Storage.Capture;

/// <summary>The header of an anonymous, continuous EDF+ file with one-second records.</summary>
internal static class EdfCaptureHeader
{
    public const int RecordCountOffset = 236;
    public const int AnnotationBytes = 96;

    public static byte[] RecordCount(int records) => Encoding.ASCII.GetBytes(Field(8, records));

    public static byte[] For(SignalLayout layout, int fullScaleMicrovolts, DateTime start, bool simulated)
    {
        int signals = layout.Channels.Count + 1;
        string Date(string format) => start.ToString(format, CultureInfo.InvariantCulture).ToUpperInvariant();
        string Each(int width, object eeg, object annotations) =>
            string.Concat(Enumerable.Repeat(Field(width, eeg), signals - 1)) + Field(width, annotations);
        return Encoding.ASCII.GetBytes(string.Concat(
            Field(8, 0), Field(80, "X X X X"),
            Field(80, $"Startdate {Date("dd-MMM-yyyy")} X X {(simulated ? EdfHeader.SimulatedMark : "AttentionEdge")}"),
            Date("dd.MM.yy"), Date("HH.mm.ss"), Field(8, 256 * (signals + 1)), Field(44, "EDF+C"),
            Field(8, 0), Field(8, 1), Field(4, signals),
            string.Concat(layout.Channels.Select(name => Field(16, $"EEG {name}"))), Field(16, "EDF Annotations"),
            Each(80, "", ""), Each(8, "uV", ""),
            Each(8, -fullScaleMicrovolts, -1), Each(8, fullScaleMicrovolts, 1),
            Each(8, -short.MaxValue, short.MinValue), Each(8, short.MaxValue, short.MaxValue),
            Each(80, "", ""), Each(8, layout.SampleRateHz, AnnotationBytes / sizeof(short)), Each(32, "", "")));
    }

    private static string Field(int width, object value) => Convert.ToString(value, CultureInfo.InvariantCulture)!.PadRight(width)[..width];
}
