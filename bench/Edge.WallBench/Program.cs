// With no argument, or the name of a PNG file for a picture, the wall. With "history", a year of shifts.
using Edge.WallBench;

if (args is ["history"])
    await HistoryBenchmark.RunAsync();
else
    await WallBenchmark.RunAsync(args.FirstOrDefault());
