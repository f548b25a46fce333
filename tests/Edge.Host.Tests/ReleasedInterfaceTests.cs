using System.CommandLine;
using System.Text.Json;
using Edge.Host.Tests.Support;

namespace Edge.Host.Tests;

/// <summary>
/// <c>tests/released/v1-interface</c> lists the commands, flags and JSON fields that version 1 gave. It is never edited.
/// The public types are pinned by each project's <c>PublicAPI.Shipped.txt</c>.
/// </summary>
public sealed class ReleasedInterfaceTests : IDisposable
{
    private readonly Workbench _bench = new();

    public ReleasedInterfaceTests()
    {
        foreach (string path in Directory.GetFiles(Released("v1")))
            File.Copy(path, _bench.Folder[Path.GetFileName(path)], overwrite: true);
        _bench.Config("station.data_dir = '.'");
    }

    public static TheoryData<string> JsonCommands => [.. ReleasedFields().Keys.Where(key => !key.StartsWith("topic ", StringComparison.Ordinal))];

    [Fact]
    public void Every_released_command_and_flag_is_still_there() =>
        Assert.Empty(File.ReadAllLines(Released("v1-interface/commands.txt")).Except(Words(CommandTree.Create(), "", [])));

    [Theory]
    [MemberData(nameof(JsonCommands))]
    public void A_command_prints_every_JSON_field_that_it_did(string command)
    {
        _bench.Folder.Write(
            "manifest.csv",
            "operator,split,label,file,start_s,end_s\nsim,train,attentive,a.csv,0,40\nsim,train,inattentive,b.csv,0,40\n"
            + "sim,test,attentive,a.csv,40,60\nsim,test,inattentive,b.csv,40,60\n");
        _bench.Recording("a.csv", 60, _ => 0);
        _bench.Recording("b.csv", 60, _ => 1, seed: 2);

        Child run = _bench.Succeeds(command.Split(' '));
        JsonElement[] printed = command.StartsWith("score", StringComparison.Ordinal) ? run.JsonLines : [JsonElement.Parse(run.Output)];
        Assert.Empty(ReleasedFields()[command].Except(printed.SelectMany(json => Fields(json, ""))));
    }

    [Fact]
    public void Every_message_has_every_field_that_it_had()
    {
        using var box = new SteppedStation(_bench.Folder.Root, "station.data_dir = '.'\nflight.kind = 'simulated'");
        Dictionary<string, HashSet<string>> fields = [];
        box.Play(Workbench.Simulated(45, _ => 1), _ =>
        {
            while (box.Outbox.NextReading() is { } message)
                Note(message.Topic.Split('/')[^1], JsonElement.Parse(message.Payload.FirstSpan));
        });
        Note("reply", box.Command("ack", """{"id": "1"}"""));
        Note("reply", box.Command("operators"));
        Note("reply", box.Command("land"));
        box.Alerts.ForEach(alert => Note("alert", JsonElement.Parse(alert.ToJson())));

        Assert.All(["state", "alert", "telemetry", "reply"], topic => Assert.Empty(ReleasedFields()[$"topic {topic}"].Except(fields[topic])));

        void Note(string topic, JsonElement message)
        {
            fields.TryAdd(topic, []);
            fields[topic].UnionWith(Fields(message, ""));
        }
    }

    public void Dispose() => _bench.Dispose();

    private static string Released(string name) => Path.Combine(Needs.RepositoryRoot, "tests", "released", name);

    private static Dictionary<string, string[]> ReleasedFields() =>
        JsonSerializer.Deserialize<Dictionary<string, string[]>>(File.ReadAllText(Released("v1-interface/fields.json")))!;

    private static IEnumerable<string> Words(Command command, string path, Option[] inherited)
    {
        Option[] recursive = [.. inherited, .. command.Options.Where(option => option.Recursive)];
        return
        [
            path.Trim(),
            .. command.Options.Concat(inherited).Select(option => $"{path} {option.Name}".Trim()),
            .. command.Subcommands.SelectMany(sub => Words(sub, $"{path} {sub.Name}", recursive)),
        ];
    }

    // Each field as its path, and also with its kind where it has a value.
    private static IEnumerable<string> Fields(JsonElement json, string path) => json.ValueKind switch
    {
        JsonValueKind.Object => json.EnumerateObject().SelectMany(field => Fields(field.Value, $"{path}.{field.Name}")).Append(path),
        JsonValueKind.Array => json.EnumerateArray().SelectMany(item => Fields(item, $"{path}[]")).Append(path),
        JsonValueKind.String => [path, $"{path}: text"],
        JsonValueKind.Number => [path, $"{path}: number"],
        JsonValueKind.True or JsonValueKind.False => [path, $"{path}: flag"],
        _ => [path],
    };
}
