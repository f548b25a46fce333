using System.IO.Compression;

namespace Edge.Storage.Tests.Recordings;

internal static class Archives
{
    public static byte[] Gzip(byte[] content, CompressionLevel level = CompressionLevel.Fastest)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, level))
            gzip.Write(content);
        return packed.ToArray();
    }

    /// <summary>Every entry gets the same content.</summary>
    public static byte[] Zip(byte[] content, string[] names, CompressionLevel level = CompressionLevel.Fastest)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (string name in names)
            {
                ZipArchiveEntry entry = zip.CreateEntry(name, level);
                entry.LastWriteTime = new DateTime(2024, 2, 1);
                using Stream stream = entry.Open();
                stream.Write(content);
            }
        }
        return packed.ToArray();
    }
}
