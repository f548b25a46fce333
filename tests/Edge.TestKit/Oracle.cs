using System.Diagnostics;
using System.Text.Json;
using Xunit;

namespace Edge.TestKit;

/// <summary>Asks SciPy, scikit-learn or MNE for a second opinion, through a script in <c>tests/oracles</c>.</summary>
public static class Oracle
{
    // Debian's packages are visible only to Debian's own interpreter.
    private const string Python = "/usr/bin/python3";
    private const int MissingModule = 77;

    /// <summary>Calls <paramref name="function"/> of the script with the properties of <paramref name="arguments"/>.</summary>
    public static T Ask<T>(string script, string function, object arguments)
    {
        Needs.That(File.Exists(Python), "Debian's python3 is not installed");
        string runner = Path.Combine(Needs.RepositoryRoot, "tests", "oracles", "ask.py");
        using var process = Process.Start(new ProcessStartInfo(Python, ["-B", runner, script, function])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        process.StandardInput.Write(JsonSerializer.Serialize(arguments));
        process.StandardInput.Close();
        process.WaitForExit();
        Needs.That(process.ExitCode != MissingModule, error.Result);
        Assert.True(process.ExitCode == 0, error.Result);
        return JsonSerializer.Deserialize<T>(output.Result, JsonSerializerOptions.Web)!;
    }
}
