using ArchUnitNET.Domain;
using ArchUnitNET.Loader;

namespace Edge.Host.Tests;

/// <summary>Dependencies between folders, as ArchUnitNET reads them from the compiled code. A folder's subfolders count as part of it.</summary>
[Trait("Category", "Long")]
public class NamespaceTests
{
    private static readonly string[] Projects =
        ["Edge.Config", "Edge.Dsp", "Edge.Inference", "Edge.Device", "Edge.Storage", "Edge.Station", "Edge.Network", "attention-edge"];

    // Released types cannot change their namespace. These lie in the wrong one, so each counts as part of the folder where it belongs.
    private static readonly Dictionary<string, string> Misplaced = new()
    {
        ["Edge.Inference.Evaluation.Confusion"] = "Edge.Inference.Models",
        ["Edge.Inference.Training.TrainingOptions"] = "Edge.Inference.Detectors",
        ["Edge.Device.Simulation.SimulatedFeed"] = "Edge.Device.Headsets",
    };

    private static readonly Lazy<Use[]> Uses = new(Load);

    [Fact]
    public void No_folder_depends_on_itself_through_others()
    {
        ILookup<string, string> next = Uses.Value.Select(use => (use.From, use.To)).Distinct().ToLookup(pair => pair.From, pair => pair.To);
        HashSet<string> Reach(string from)
        {
            HashSet<string> seen = [from];
            for (Queue<string> open = new([from]); open.TryDequeue(out string? folder);)
            {
                foreach (string found in next[folder].Where(seen.Add))
                    open.Enqueue(found);
            }
            return seen;
        }

        Assert.Contains("Edge.Inference.Alerts", Reach("Edge.Host.Commands"));
        string[] inCycles =
            [.. Uses.Value.DistinctBy(use => (use.From, use.To)).Where(use => Reach(use.To).Contains(use.From)).Select(use => use.Example).Order()];
        Assert.True(inCycles.Length == 0, string.Join('\n', inCycles));
    }

    [Fact]
    public void The_alert_policy_reads_in_one_folder() => Assert.DoesNotContain(Uses.Value, use => use.From == "Edge.Inference.Alerts");

    [Fact]
    public void The_network_sees_messages_and_sends_commands_and_no_more()
    {
        string[] allowed = ["Edge.Station.Messages", "Edge.Station.Commands", "Edge.Station.Diagnostics", "Edge.Station.Threading"];
        IEnumerable<string> used = Uses.Value.Where(use => use.From.StartsWith("Edge.Network", StringComparison.Ordinal)).Select(use => use.To).Distinct();
        Assert.Equal(allowed.Order(), used.Where(to => to.StartsWith("Edge.Station", StringComparison.Ordinal)).Order());
    }

    private static Use[] Load()
    {
        Architecture code = new ArchLoader().LoadAssemblies([.. Projects.Select(System.Reflection.Assembly.Load)]).Build();
        return
        [
            .. code.Types
                .SelectMany(type => type.Dependencies.Select(
                    used => new Use(FolderOf(type), FolderOf(used.Target), $"{type.FullName} uses {used.Target.FullName}")))
                .Where(use => use.From != use.To && IsOurs(use.From) && IsOurs(use.To)),
        ];
    }

    private static bool IsOurs(string folder) => folder.StartsWith("Edge.", StringComparison.Ordinal);

    private static string FolderOf(IType type) =>
        Misplaced.GetValueOrDefault(type.FullName.Split('+')[0]) ?? string.Join('.', (type.Namespace?.FullName ?? "").Split('.').Take(3));

    private sealed record Use(string From, string To, string Example);
}
