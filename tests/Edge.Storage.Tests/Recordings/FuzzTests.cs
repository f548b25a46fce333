using System.Text;
using Edge.Storage.Manifests;
using Edge.Storage.Recordings;
using Edge.Storage.Tests.Manifests;
using Edge.Storage.Tests.Tables;
using Edge.Storage.Text;
using Signal = Edge.Storage.Tests.Recordings.MadeUpEdf.Signal;

namespace Edge.Storage.Tests.Recordings;

/// <summary>Damages good files at random. FUZZ_ROUNDS in the environment makes the search longer.</summary>
public class FuzzTests
{
    private const long MaxAllocatedBytes = 128 << 20;

    // Only a hang comes near this.
    private static readonly TimeSpan Deadline = TimeSpan.FromMinutes(2);

    private static readonly int Rounds = int.TryParse(Environment.GetEnvironmentVariable("FUZZ_ROUNDS"), out int rounds) ? rounds : 150;

    private static readonly string[] Splinters =
    [
        "\"", "\n", "\r", ",", ";", "\t", "\0", ".", ":", "-", "%", "#", "=", "\\", "/", " ", "0", "-1", "99999999", "1e308", "-1e308",
        "1e-308", "NaN", "Fp1", "time", "\uFEFF", "٣", "+99:99", "labels:", "sampling:0", "EXG Channel 9", "EDF+D", "EDF Annotations ",
    ];

    private static readonly Dictionary<string, byte[]> Seeds = MakeSeeds();

    public static TheoryData<string> Kinds => [.. Seeds.Keys];

    [Theory]
    [MemberData(nameof(Kinds))]
    public async Task A_damaged_file_gives_a_result_or_a_clear_error(string kind)
    {
        using var folder = new ScratchFolder();
        Directory.CreateDirectory(folder["day 1"]);
        folder.Write("day 1/réveil.edf", "");
        folder.Write("a.edf", "");
        int read = 0;
        for (int seed = 0; seed < Rounds; seed++)
        {
            var random = new Random(seed);
            string path = folder.Write($"seed {seed}", Damage(Seeds[kind], random));
            read += await Task.Run(() => IsRead(kind, path, random)).WaitAsync(Deadline) ? 1 : 0;
            File.Delete(path);
        }
        Assert.True(read > 0 || kind is "gzip" or "zip", "No damaged file got past the first checks, so little was tested.");
    }

    private static bool IsRead(string kind, string path, Random random)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Exception? error = Record.Exception(() => Read(kind, path, random));

        bool isClear = error is null || (error is InvalidDataException && error.Message.StartsWith(path, StringComparison.Ordinal));
        Assert.True(isClear, $"{path}: {error}");
        Assert.True(GC.GetAllocatedBytesForCurrentThread() - before < MaxAllocatedBytes, $"{path} took too much memory");
        return error is null;
    }

    private static void Read(string kind, string path, Random random)
    {
        if (kind == "manifest")
        {
            Assert.All(Manifest.Read(path), row => Assert.True(File.Exists(row.Path)));
        }
        else if (kind == "text")
        {
            Assert.DoesNotContain('\r', TextFile.ReadAll(path));
        }
        else
        {
            var played = Playback.OfFile(path, new RecordingOptions { RateHz = random.Next(4) == 0 ? 256 : null });
            Assert.InRange(played.Layout.SampleRateHz, 0.001, 20_000);
            Assert.NotEqual(0, played.SampleCount);
            Assert.DoesNotContain(played.Microvolts, float.IsInfinity);
            Assert.All(played.Gaps, gap => Assert.InRange(gap.Seconds, 0, 86_400));
            Assert.All(played.Contacts.SelectMany(quality => quality), quality => Assert.InRange(quality, 0, 1));
        }
    }

    private static byte[] Damage(byte[] good, Random random)
    {
        List<byte> bytes = [.. good];
        for (int blows = random.Next(1, 6); blows > 0 && bytes.Count > 0; blows--)
        {
            // Headers are at the start, and a zip's directory is at the end.
            int depth = (int)(Math.Pow(random.NextDouble(), 3) * bytes.Count), at = random.Next(4) == 0 ? bytes.Count - 1 - depth : depth;
            int run = Math.Min(random.Next(1, 60), bytes.Count - at);
            byte[] splinter = Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]);
            (int removed, byte[] added) = random.Next(12) switch
            {
                0 => (bytes.Count - at, []),
                1 => (run, []),
                2 => (0, [.. bytes.GetRange(at, run)]),
                < 5 => (0, splinter),
                < 8 => (1, new[] { (byte)random.Next(256) }),
                _ => (Math.Min(splinter.Length, bytes.Count - at), splinter),
            };
            bytes.RemoveRange(at, removed);
            bytes.InsertRange(at, added);
        }
        return [.. bytes];
    }

    private static Dictionary<string, byte[]> MakeSeeds()
    {
        var edf = new MadeUpEdf(new Signal("Fp1", 20), new Signal("O2", 8), new Signal("CQ_O2", 4)) { Onsets = ["+0", "+1", "+5"] };
        var seeds = MadeUpExports.All.ToDictionary(
            export => export.Key, export => Encoding.UTF8.GetBytes(string.Join('\n', export.Value.Text.Split('\n')[..60])));
        seeds["semicolons"] = TableForms.Rewrite(Encoding.UTF8.GetString(seeds["plain"]), "semicolons and decimal commas");
        seeds["edf"] = edf.ToBytes();
        seeds["bdf"] = (edf with { IsBdf = true }).ToBytes();
        seeds["thinkgear"] = ThinkGearDumpTests.Dump();
        seeds["gzip"] = Archives.Gzip(seeds["plain"]);
        seeds["zip"] = Archives.Zip(seeds["edf"], ["take.edf"]);
        seeds["manifest"] = Encoding.UTF8.GetBytes(ManifestTests.Clean);
        seeds["text"] = TableForms.Rewrite(ManifestTests.Clean, "UTF-16");
        return seeds;
    }
}
