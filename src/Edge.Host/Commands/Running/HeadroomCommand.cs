using System.CommandLine;
using System.Diagnostics;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;
using Edge.Device.Simulation;
using Edge.Host.Messages;
using Edge.Host.Terminal;
using Edge.Inference.Alerts;
using Edge.Inference.Models;
using Edge.Inference.Scoring;

namespace Edge.Host.Commands.Running;

/// <summary>Times the default detector on this very machine, since a workstation's or an emulator's timings say little about a Pi.</summary>
internal sealed class HeadroomCommand : IPipelineObserver
{
    // Where the station would begin to compete with the display for a core.
    private const double LeastHeadroom = 10;

    private int _inattentiveSeconds, _warningSeconds;

    public static Command Create()
    {
        Option<int?> seconds = Options.Number("--seconds", "S", "How much simulated signal to score. The default is 600.", 60, 3600);
        Option<bool> json = Options.Json();
        var command = new Command("headroom", "Measure how much faster than real time this machine scores 14 simulated channels.") { seconds, json };
        command.SetAction(line => new HeadroomCommand().Run(line.GetValue(seconds) ?? 600, line.GetValue(json)));
        return command;
    }

    void IPipelineObserver.OnTick(in Tick tick)
    {
        _inattentiveSeconds += tick.Verdict.State == AttentionState.Inattentive ? 1 : 0;
        _warningSeconds += tick.Alert.Level == AlertLevel.Warning ? 1 : 0;
    }

    private int Run(int seconds, bool asJson)
    {
        var source = new SimulatedOperator(seed: 1, DemoScript.At);
        long began = Stopwatch.GetTimestamp();
        Model model = ProgressBar.Run("Training", DemoCommand.Train);
        double trainingSeconds = Stopwatch.GetElapsedTime(began).TotalSeconds;

        var pipeline = new AttentionPipeline(new AlertPolicy(), model.CreateScorer, this);
        pipeline.Open(source.Layout);
        float[] second = new float[(int)source.Layout.SampleRateHz * source.Layout.Channels.Count];
        double[] costsMs = new double[seconds];
        for (int s = 0; s < seconds; s++)
        {
            source.Fill(second);
            began = Stopwatch.GetTimestamp();
            pipeline.Samples(second);
            costsMs[s] = Stopwatch.GetElapsedTime(began).TotalMilliseconds;
        }

        Array.Sort(costsMs);
        (double median, double slow) = (costsMs[seconds / 2], costsMs[seconds * 99 / 100]);
        Print(asJson, median, slow, trainingSeconds);
        return 1000 / slow >= LeastHeadroom ? Cli.Success : Cli.Failure;
    }

    private void Print(bool asJson, double medianMs, double slowMs, double trainingSeconds)
    {
        string vectors = !Vector.IsHardwareAccelerated ? "none" : AdvSimd.IsSupported ? "neon" : Avx2.IsSupported ? "avx2" : "sse";
        if (!asJson)
        {
            TextTable.PrintFacts(
                ("Processor", $"{RuntimeInformation.ProcessArchitecture.Word()}, {Environment.ProcessorCount} cores, {vectors} with {Vector<float>.Count} channels at once"),
                ("A second of signal", $"{medianMs:0.000} ms; the slowest 1% take {slowMs:0.000} ms"),
                ("Headroom", $"{1000 / slowMs:0} times real time, at worst ({LeastHeadroom} is the least to run a station on)"),
                ("Training on 3 minutes", $"{trainingSeconds:0.0} s"));
            return;
        }
        Json.Print(json =>
        {
            json.WriteString("architecture", RuntimeInformation.ProcessArchitecture.Word());
            json.WriteString("vectors", vectors);
            json.WriteNumber("lanes", Vector<float>.Count);
            json.WriteFigure("medianMs", medianMs);
            json.WriteFigure("slowestPercentMs", slowMs);
            json.WriteFigure("headroom", 1000 / slowMs, 0);
            json.WriteFigure("trainingSeconds", trainingSeconds, 2);
            json.WriteNumber("inattentiveSeconds", _inattentiveSeconds);
            json.WriteNumber("warningSeconds", _warningSeconds);
            json.WriteBoolean("simulated", true);
        });
    }
}
