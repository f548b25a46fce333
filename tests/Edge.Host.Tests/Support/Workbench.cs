using System.Text.Json;
using System.Text.RegularExpressions;
using Edge.Device.Simulation;
using Edge.Dsp.Signals;

namespace Edge.Host.Tests.Support;

/// <summary>A scratch folder in which the real executable is run as a user would run it.</summary>
internal sealed partial class Workbench : IDisposable
{
    public const string Embedded = "mqtt.listen = '127.0.0.1:0'";

    // CI names the Native AOT build, which is what ships, and which starts far sooner.
    private static readonly string? NativeBuild = System.Environment.GetEnvironmentVariable("ATTENTION_EDGE_UNDER_TEST");
    private static readonly string Assembly = Path.Combine(AppContext.BaseDirectory, "attention-edge.dll");
    private static readonly Lazy<byte[]> Trained = new(Train);

    private readonly List<Child> _children = [];

    public Workbench() => Config(Embedded);

    public static SignalLayout Muse { get; } = new(["TP9", "AF7", "AF8", "TP10"], 256);

    public ScratchFolder Folder { get; } = new();

    public bool UsesJit { get; set; } = string.IsNullOrEmpty(NativeBuild);

    /// <summary>Further variables for the commands that it starts.</summary>
    public Dictionary<string, string> Environment { get; } = [];

    /// <summary>Writes a model of the simulated operator on a Muse.</summary>
    public string Model => Folder.Write("simulated.model", Trained.Value);

    public static Eeg Simulated(double seconds, Func<double, double> lapse, int seed = 1) => Eeg.Capture(sink =>
    {
        sink.Open(Muse);
        new SimulatedOperator(seed, t => new(lapse(t)), Muse).Play(sink, seconds);
    });

    public static int BrokerPort(Child daemon)
    {
        Eventually.True(() => Listening().IsMatch(daemon.Errors), () => daemon.Errors);
        return int.Parse(Listening().Match(daemon.Errors).Groups[1].Value, provider: null);
    }

    /// <summary>Sets the config that commands use when they are given no other. Nothing listens on a fixed port.</summary>
    public string Config(string toml) => Folder.Write("station.toml", $"display.listen = '127.0.0.1:0'\n{toml}\n");

    public string Recording(string name, double seconds, Func<double, double> lapse, int seed = 1) =>
        Folder.Write(name, Simulated(seconds, lapse, seed).ToCsv());

    public Child Start(params string[] arguments) => StartWithInput("", arguments);

    public Child StartWithInput(string input, params string[] arguments)
    {
        string dotnet = System.Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        _children.Add(new Child(UsesJit ? dotnet : NativeBuild!, UsesJit ? [Assembly, .. arguments] : arguments, Folder.Root, input,
            [("ATTENTION_EDGE_CONFIG", Folder["station.toml"]), ("DOTNET_TieredPGO", "0"), .. Environment.Select(pair => (pair.Key, pair.Value))]));
        return _children[^1];
    }

    public Child Succeeds(params string[] arguments)
    {
        Child child = Start(arguments);
        Assert.True(child.Wait() == 0, child.Errors);
        return child;
    }

    public JsonElement Json(params string[] arguments) => JsonElement.Parse(Succeeds([.. arguments, "--json"]).Output);

    /// <summary>Expects exit status 2, no result and no stack trace, and gives the message.</summary>
    public string Refuses(params string[] arguments)
    {
        Child child = Start(arguments);
        Assert.True(child.Wait() == 2, child.Errors);
        Assert.Equal("", child.Output);
        Assert.DoesNotMatch(@"Exception|\n\s+at ", child.Errors);
        return child.Errors;
    }

    public void Dispose()
    {
        _children.ForEach(child => child.Dispose());
        Folder.Dispose();
    }

    private static byte[] Train()
    {
        using var bench = new Workbench();
        bench.Recording("engaged.csv", 60, _ => 0, seed: 10);
        bench.Recording("lapsed.csv", 60, _ => 1, seed: 11);
        bench.Folder.Write("manifest.csv", "operator,split,label,file,start_s,end_s\nsim,train,attentive,engaged.csv,,\nsim,train,inattentive,lapsed.csv,,\n");
        bench.Succeeds("train", "manifest.csv", "--operator", "sim", "--out", "out.model");
        return File.ReadAllBytes(bench.Folder["out.model"]);
    }

    [GeneratedRegex(@"listening on mqtts?://[\d.]+:(\d+)")]
    private static partial Regex Listening();
}

internal static class JsonFields
{
    public static string? Text(this JsonElement json, string name) => json.GetProperty(name).GetString();

    public static double Number(this JsonElement json, string name) => json.GetProperty(name).GetDouble();

    public static bool Flag(this JsonElement json, string name) => json.GetProperty(name).GetBoolean();

    public static JsonElement[] Items(this JsonElement json, string name) => [.. json.GetProperty(name).EnumerateArray()];
}
