// Times the pipeline against its FFTs alone, both in this one program. `run`, beside this file, builds it as the package is built.
using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;
using Edge.Bench;

// A part is as long as the slowest cycle of work, which is the clustering.
const int Rounds = 200, Parts = 12, PartSeconds = 10;
const double MostFloors = 2;

Console.WriteLine($"{(RuntimeFeature.IsDynamicCodeSupported ? "JIT" : "Native AOT")}, {Vector<float>.Count} lanes. For one second of simulated signal:");
bool holds = Measure("epoc") is ( <= MostFloors, 0);
holds &= Measure("muse").Bytes == 0;
return holds ? 0 : 1;

// The three take turns on short parts of the signal, and the fastest round of each part counts, so a busy machine hardly moves the ratios.
static (double Floors, long Bytes) Measure(string headset)
{
    var workload = new Workload(headset, Parts * PartSeconds);
    Action<int>[] jobs =
    [
        _ => workload.FftsAlone(PartSeconds),
        part => workload.WithModel(part * PartSeconds, PartSeconds),
        part => workload.WithoutModel(part * PartSeconds, PartSeconds),
    ];
    double[][] fastest = [.. jobs.Select(_ => Enumerable.Repeat(double.PositiveInfinity, Parts).ToArray())];
    long before = GC.GetAllocatedBytesForCurrentThread();
    for (int turn = 0; turn < Rounds * Parts; turn++)
    {
        int part = turn % Parts;
        for (int job = 0; job < jobs.Length; job++)
        {
            long began = Stopwatch.GetTimestamp();
            jobs[job](part);
            fastest[job][part] = Math.Min(fastest[job][part], Stopwatch.GetElapsedTime(began).TotalMicroseconds);
        }
    }
    long bytes = GC.GetAllocatedBytesForCurrentThread() - before;

    double[] microseconds = [.. fastest.Select(parts => parts.Average() / PartSeconds)];
    double floor = microseconds[0];
    Console.WriteLine(
        $"{headset}: floor {floor:0.0} µs; with a model {microseconds[1]:0.0} µs ({microseconds[1] / floor:0.00} ×); " +
        $"without {microseconds[2]:0.0} µs ({microseconds[2] / floor:0.00} ×); {bytes} bytes allocated");
    return (microseconds[1] / floor, bytes);
}
