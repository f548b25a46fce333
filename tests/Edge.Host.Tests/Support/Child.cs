using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;

namespace Edge.Host.Tests.Support;

/// <summary>A running program whose output is kept line by line. It is killed when disposed.</summary>
internal sealed class Child : IDisposable
{
    private readonly Process _process;
    private readonly ConcurrentQueue<string> _output = new(), _errors = new();

    public Child(string program, IEnumerable<string> arguments, string? folder = null, string input = "", params (string, string)[] environment)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder ?? "",
        };
        start.Environment.Remove("JOURNAL_STREAM");
        foreach ((string name, string value) in environment)
            start.Environment[name] = value;
        _process = Process.Start(start)!;
        Reading = Task.WhenAll(Collect(_process.StandardOutput, _output), Collect(_process.StandardError, _errors));
        _process.StandardInput.Write(input);
        _process.StandardInput.Close();
    }

    public string[] Lines => [.. _output];

    public string Output => string.Join('\n', _output);

    public string Errors => string.Join('\n', _errors);

    public JsonElement[] JsonLines => [.. _output.Select(line => JsonElement.Parse(line))];

    public bool HasExited => _process.HasExited;

    public int Id => _process.Id;

    private Task Reading { get; }

    /// <summary>Waits for the end, and gives the exit status.</summary>
    public int Wait()
    {
        Assert.True(_process.WaitForExit(Eventually.Patience) && Reading.Wait(Eventually.Patience), $"It did not exit.\n{Errors}");
        return _process.ExitCode;
    }

    public void Signal(string name)
    {
        using var kill = new Child(Needs.Program("sh", "dash"), ["-c", $"kill -{name} {Id}"]);
        Assert.Equal(0, kill.Wait());
    }

    public void Dispose()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
        _process.Dispose();
    }

    // Threads of their own, because a test that waits must not starve the reading.
    private static Task Collect(StreamReader reader, ConcurrentQueue<string> lines) => Task.Factory.StartNew(
        () =>
        {
            while (reader.ReadLine() is { } line)
                lines.Enqueue(line);
        },
        TaskCreationOptions.LongRunning);
}
