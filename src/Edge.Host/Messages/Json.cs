using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Edge.Host.Messages;

/// <summary>Writes the reports that commands print as JSON.</summary>
internal static class Json
{
    /// <summary>One object, with the properties that <paramref name="write"/> gives it.</summary>
    public static byte[] Object(Action<Utf8JsonWriter> write, bool indented = false)
    {
        var buffer = new ArrayBufferWriter<byte>(1024);
        using (var json = new Utf8JsonWriter(buffer, new JsonWriterOptions { Indented = indented }))
        {
            json.WriteStartObject();
            write(json);
            json.WriteEndObject();
        }
        return buffer.WrittenSpan.ToArray();
    }

    public static void Print(Action<Utf8JsonWriter> write) => Console.WriteLine(Encoding.UTF8.GetString(Object(write, indented: true)));

    /// <summary>Rounded, and null when it is missing or not finite.</summary>
    public static void WriteFigure(this Utf8JsonWriter json, string name, double? value, int decimals = 4)
    {
        if (MessageFormat.Rounded(value, decimals) is { } known)
            json.WriteNumber(name, known);
        else
            json.WriteNull(name);
    }

    public static void WriteTexts(this Utf8JsonWriter json, string name, IEnumerable<string> texts)
    {
        json.WriteStartArray(name);
        foreach (string text in texts)
            json.WriteStringValue(text);
        json.WriteEndArray();
    }

    public static void WriteObject(this Utf8JsonWriter json, string name, Action write)
    {
        json.WriteStartObject(name);
        write();
        json.WriteEndObject();
    }

    /// <summary>An object, or null when there is no value.</summary>
    public static void WriteObject<T>(this Utf8JsonWriter json, string name, T? value, Action<T> write)
        where T : struct
    {
        if (value is { } known)
            json.WriteObject(name, () => write(known));
        else
            json.WriteNull(name);
    }

    public static void WriteFlag(this Utf8JsonWriter json, string name, bool? value)
    {
        if (value is { } known)
            json.WriteBoolean(name, known);
        else
            json.WriteNull(name);
    }

    public static void WriteObjects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            write(item);
            json.WriteEndObject();
        }
        json.WriteEndArray();
    }
}
