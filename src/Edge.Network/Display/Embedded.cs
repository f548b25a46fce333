namespace Edge.Network.Display;

/// <summary>The files under <c>Assets</c>, which are compiled into the executable.</summary>
internal static class Embedded
{
    /// <summary>Changes when any of them does, so that a page left open across an upgrade loads itself again.</summary>
    public static string Version { get; } = Fingerprint();

    public static Stream? Open(string name) => typeof(Embedded).Assembly.GetManifestResourceStream(name);

    public static string? ContentType(string name) => Path.GetExtension(name) switch
    {
        ".html" => "text/html; charset=utf-8",
        ".css" => "text/css; charset=utf-8",
        ".js" => "text/javascript; charset=utf-8",
        ".svg" => "image/svg+xml",
        _ => null,
    };

    private static string Fingerprint()
    {
        // FNV-1a. A cryptographic hash would load OpenSSL, which costs megabytes.
        ulong hash = 14695981039346656037;
        foreach (string name in typeof(Embedded).Assembly.GetManifestResourceNames().Order(StringComparer.Ordinal))
        {
            using Stream content = Open(name)!;
            for (int next; (next = content.ReadByte()) >= 0;)
                hash = (hash ^ (uint)next) * 1099511628211;
        }
        return $"{hash:x}";
    }
}
