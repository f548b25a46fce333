using System.Text;

namespace Edge.Storage.Tests.Recordings;

/// <summary>Writes small EDF and BDF files. Header fields are text, so that a test can spoil them.</summary>
internal sealed record MadeUpEdf(params MadeUpEdf.Signal[] Signals)
{
    /// <summary>By default a step is 0.1 of the unit, and the digital value is the sample's number.</summary>
    internal sealed record Signal(string Label, int Samples = 100, string Unit = "uV")
    {
        public string[] Limits { get; init; } = ["-3000", "3000", "-30000", "30000"];

        public Func<int, int> Digital { get; init; } = i => i;
    }

    public bool IsBdf { get; init; }

    public int Records { get; init; } = 3;

    public string? StatedRecords { get; init; }

    public string RecordSeconds { get; init; } = "1";

    /// <summary>Each record's start, which makes the file discontinuous.</summary>
    public string[]? Onsets { get; init; }

    public char Padding { get; init; } = ' ';

    public byte[] ToBytes()
    {
        const int AnnotationSamples = 10;
        string kind = IsBdf ? "BDF" : "EDF";
        Signal[] all = Onsets is null ? Signals : [.. Signals, new($"{kind} Annotations", AnnotationSamples, "")];
        List<byte> bytes = [];
        void Put(int width, params IEnumerable<string> fields) =>
            bytes.AddRange(fields.SelectMany(field => Encoding.Latin1.GetBytes(field.PadRight(width, Padding))));

        Put(8, IsBdf ? "\u00FFBIOSEMI" : "0");
        Put(80, "X X X X", "Startdate X X X X");
        Put(8, "01.02.24", "09.00.00", $"{256 * (all.Length + 1)}");
        Put(44, Onsets is null ? "" : $"{kind}+D");
        Put(8, StatedRecords ?? $"{Records}", RecordSeconds);
        Put(4, $"{all.Length}");
        Put(16, all.Select(signal => signal.Label));
        Put(80, all.Select(_ => ""));
        Put(8, all.Select(signal => signal.Unit));
        Put(8, Enumerable.Range(0, 4).SelectMany(limit => all.Select(signal => signal.Limits[limit])));
        Put(80, all.Select(_ => ""));
        Put(8, all.Select(signal => $"{signal.Samples}"));
        Put(32, all.Select(_ => ""));

        int sampleBytes = IsBdf ? 3 : 2;
        for (int record = 0; record < Records; record++)
        {
            foreach (int digital in Signals.SelectMany(s => Enumerable.Range(record * s.Samples, s.Samples).Select(s.Digital)))
                bytes.AddRange(Enumerable.Range(0, sampleBytes).Select(i => (byte)(digital >> (8 * i))));
            if (Onsets is not null)
                bytes.AddRange(Encoding.ASCII.GetBytes($"{Onsets[record]}\x14\x14".PadRight(AnnotationSamples * sampleBytes, '\0')));
        }
        return [.. bytes];
    }
}
