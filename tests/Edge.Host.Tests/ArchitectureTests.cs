using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Text.RegularExpressions;

namespace Edge.Host.Tests;

public partial class ArchitectureTests
{
    [Theory]
    [InlineData("Edge.Config")]
    [InlineData("Edge.Dsp")]
    [InlineData("Edge.Inference", "Edge.Dsp")]
    [InlineData("Edge.Device", "Edge.Config", "Edge.Dsp")]
    [InlineData("Edge.Storage", "Edge.Dsp", "Edge.Inference")]
    [InlineData("Edge.Station", "Edge.Config", "Edge.Device", "Edge.Dsp", "Edge.Inference", "Edge.Storage")]
    [InlineData("Edge.Network", "Edge.Config", "Edge.Device", "Edge.Inference", "Edge.Station")]
    public void A_project_knows_only_what_the_design_allows(string project, params string[] allowed) => Assert.Equal(
        allowed, Assembly.Load(project).GetReferencedAssemblies().Select(name => name.Name!)
            .Where(name => name.StartsWith("Edge.", StringComparison.Ordinal)).Order());

    [Theory]
    [InlineData("Edge.Dsp")]
    [InlineData("Edge.Inference")]
    public void A_pure_project_uses_no_file_network_clock_or_thread(string project)
    {
        using var assembly = new PEReader(File.OpenRead(Assembly.Load(project).Location));
        MetadataReader metadata = assembly.GetMetadataReader();
        string[] types = [.. metadata.TypeReferences.Select(metadata.GetTypeReference)
            .Select(type => $"{metadata.GetString(type.Namespace)}.{metadata.GetString(type.Name)}")];

        Assert.Contains("System.Math", types);
        Assert.Empty(types.Where(type => Impure().IsMatch(type)).ToArray());
    }

    [Theory]
    [InlineData("attention-edge")]
    [InlineData("Edge.Station")]
    [InlineData("Edge.Network")]
    public void The_station_promises_no_types(string project) => Assert.Empty(Assembly.Load(project).GetExportedTypes());

    [GeneratedRegex(@"^System\.(IO\.(?!InvalidDataException)|Net\.|Threading\.|Console$|DateTime|TimeProvider|Diagnostics\.(Stopwatch|Process))")]
    private static partial Regex Impure();
}
