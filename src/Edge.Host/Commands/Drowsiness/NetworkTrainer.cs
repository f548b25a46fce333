using System.CommandLine;
using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using Edge.Host.Terminal;
using Edge.Inference.Drowsiness;
using Edge.Storage.Drowsiness;

namespace Edge.Host.Commands.Drowsiness;

/// <summary>Chooses a method, and for a network exports epochs, runs the PyTorch program and takes its weights back.</summary>
internal sealed class NetworkTrainer
{
    private const string Script = "training/dstcln.py", DebianPython = "/usr/bin/python3";
    private const int DefaultSteps = 300;

    private readonly Option<string?> _method = new Option<string?>("--method")
    {
        Description = "The band-power baseline (the default), or the narrow or full network, which need PyTorch. evaluate also has the paper's svm.",
    }.AcceptOnlyFromAmong("baseline", "narrow", "full", "svm");

    private readonly Option<int?> _steps =
        Options.Number("--steps", "N", $"Batches of 32 epochs to train a network on; {DefaultSteps} by default.", 10, 1_000_000);
    private readonly Option<int?> _seed = Options.Number("--seed", "N", "Seeds a network's training.", 0, int.MaxValue);
    private readonly Option<string?> _python = new("--python") { HelpName = "FILE", Description = $"A Python that has PyTorch; {DebianPython} by default." };
    private readonly Option<string?> _script =
        new("--trainer") { HelpName = "FILE", Description = $"Run this in place of the {Script} that comes with the program." };

    public Option[] All => [_method, _steps, _seed, _python, _script];

    public DrowsinessMethod Method(ParseResult line) => Enum.Parse<DrowsinessMethod>(line.GetValue(_method) ?? "baseline", ignoreCase: true);

    public DrowsinessModel Train(ParseResult line, string operatorId, RatedSet set)
    {
        if (Method(line) == DrowsinessMethod.Baseline)
            return DrowsinessModel.TrainBaseline(operatorId, set);
        if (Method(line) == DrowsinessMethod.Svm)
            return BandPowerSvm.Train(operatorId, set);
        string script = FindScript(line.GetValue(_script));
        DirectoryInfo scratch = Directory.CreateTempSubdirectory("attention-edge-");

        // The epochs are personal, and Ctrl+C does not run the finally block.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => Remove(scratch));
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => Remove(scratch));
        try
        {
            string epochs = Path.Combine(scratch.FullName, "epochs.safetensors"), weights = Path.Combine(scratch.FullName, "weights.safetensors");
            int count = NetworkExchange.ExportEpochs(epochs, set), steps = line.GetValue(_steps) ?? DefaultSteps;
            string[] arguments = [script, epochs, weights, "--width", Method(line).Word(), "--steps", $"{steps}", "--seed", $"{line.GetValue(_seed) ?? 1}"];
            ProgressBar.Run($"Training on {count} epochs", progress => Run(line.GetValue(_python) ?? DebianPython, arguments, steps, progress));
            return NetworkExchange.ImportWeights(weights, operatorId, set);
        }
        finally
        {
            Remove(scratch);
        }
    }

    private static void Remove(DirectoryInfo scratch)
    {
        lock (scratch)
        {
            if (Directory.Exists(scratch.FullName))
                scratch.Delete(recursive: true);
        }
    }

    // The program prints one line a step.
    private static void Run(string python, string[] arguments, int steps, Action<double> progress)
    {
        const string Remedy = "Install python3-torch and libopenblas0-pthread, name another Python with --python, or use --method baseline.";
        var start = new ProcessStartInfo(python, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };

        // These matrices are too small to gain from threads, which then fight over the cores.
        start.Environment.TryAdd("OPENBLAS_NUM_THREADS", "1");
        try
        {
            using Process process = Process.Start(start)!;
            Task<string> errors = process.StandardError.ReadToEndAsync();
            for (int step = 1; process.StandardOutput.ReadLine() is not null; step++)
                progress((double)step / steps);
            process.WaitForExit();
            if (process.ExitCode != 0)
            {
                string last = errors.Result.Trim().Split('\n')[^1];
                throw new IOException($"{arguments[0]} stopped with status {process.ExitCode}: {last}{(last.Contains("No module") ? $". {Remedy}" : "")}");
            }
        }
        catch (Exception failure) when (failure is Win32Exception or InvalidOperationException)
        {
            throw new IOException($"'{python}' cannot be run. {Remedy}", failure);
        }
    }

    private static string FindScript(string? named)
    {
        string path = named ?? Path.Combine(AppContext.BaseDirectory, Script);
        return File.Exists(path) ? Path.GetFullPath(path) : throw new InvalidDataException($"{path}: there is no such file. Name {Script} with --trainer.");
    }
}
