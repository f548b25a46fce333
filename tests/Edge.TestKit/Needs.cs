using Xunit;

namespace Edge.TestKit;

/// <summary>What a <c>[SkippableFact]</c> needs beyond the SDK. When it is absent the test skips, or fails in CI.</summary>
public static class Needs
{
    public static string RepositoryRoot { get; } = FindRoot();

    /// <summary>A file or folder of the reference material beside the checkout, such as <c>data/epoc-nback</c>.</summary>
    public static string Shared(string relativePath)
    {
        string path = Path.GetFullPath(Path.Combine(RepositoryRoot, "..", "shared", relativePath));
        That(Path.Exists(path), $"../shared/{relativePath} is absent");
        return path;
    }

    /// <summary>The path of a program that the given Debian package installs.</summary>
    public static string Program(string name, string package)
    {
        string? path = $"{Environment.GetEnvironmentVariable("PATH")}{Path.PathSeparator}/usr/sbin".Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, name)).FirstOrDefault(File.Exists);
        That(path is not null, $"{name} is not installed (Debian package {package})");
        return path!;
    }

    public static void That(bool present, string reason)
    {
        Assert.False(!present && Environment.GetEnvironmentVariable("CI") == "true", $"CI may not skip: {reason}");
        Skip.IfNot(present, reason);
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "AttentionEdge.sln")))
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        return folder.FullName;
    }
}
