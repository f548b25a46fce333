using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text.Json;
using Edge.Dsp.Signals;
using Edge.Storage.Text;

namespace Edge.Storage.Drowsiness;

/// <summary>Named float arrays and text facts in the safetensors format: a header's length, the JSON header, then the values.</summary>
internal sealed class TensorBundle
{
    private const string FactsKey = "__metadata__";
    private const int MaxHeaderBytes = 1 << 20, MaxCount = 1_000_000;

    public Dictionary<string, string> Facts { get; } = [];

    public Dictionary<string, (int[] Shape, float[] Values)> Tensors { get; } = [];

    public Dictionary<string, float[]> Arrays => Tensors.ToDictionary(pair => pair.Key, pair => pair.Value.Values);

    /// <summary>One name a line.</summary>
    public string[] Channels =>
        Fact("channels").Split('\n') is { Length: <= SignalLayout.MaxChannels } names && !names.Contains("") ? names : throw Bad("channels");

    public static TensorBundle Of(IEnumerable<string> channels, IEnumerable<KeyValuePair<string, float[]>> arrays, params (string Name, object Value)[] facts)
    {
        var bundle = new TensorBundle { Facts = { ["channels"] = string.Join('\n', channels) } };
        foreach ((string name, object value) in facts)
            bundle.Facts[name] = Convert.ToString(value, CultureInfo.InvariantCulture)!;
        foreach ((string name, float[] values) in arrays)
            bundle.Tensors[name] = ([values.Length], values);
        return bundle;
    }

    public static TensorBundle Parse(ReadOnlySpan<byte> bytes)
    {
        if (!BinaryPrimitives.TryReadUInt64LittleEndian(bytes, out ulong length) || length > MaxHeaderBytes || (int)length > bytes.Length - 8)
            throw new InvalidDataException("it is cut short, or is not in the safetensors format. Copy it again, or train it again.");
        try
        {
            return Parse(JsonElement.Parse(bytes.Slice(8, (int)length)), bytes[(8 + (int)length)..]);
        }
        catch (Exception failure) when (failure is InvalidOperationException or KeyNotFoundException or FormatException or ArgumentException)
        {
            throw new InvalidDataException("its safetensors header is damaged. Train it again.", failure);
        }
    }

    public string Fact(string name) => Facts.GetValueOrDefault(name) ?? throw Bad(name);

    public int Count(string name) =>
        int.TryParse(Fact(name), CultureInfo.InvariantCulture, out int count) && count is >= 0 and <= MaxCount ? count : throw Bad(name);

    public double Figure(string name) =>
        double.TryParse(Fact(name), CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) && value >= 0 ? value : throw Bad(name);

    public bool Flag(string name) => bool.TryParse(Fact(name), out bool flag) ? flag : throw Bad(name);

    public T Choice<T>(string name)
        where T : struct, Enum => Enum.TryParse(Fact(name), ignoreCase: true, out T choice) && Enum.IsDefined(choice) ? choice : throw Bad(name);

    public byte[] ToBytes()
    {
        using var stream = new MemoryStream();
        Write(stream);
        return stream.ToArray();
    }

    public void Write(Stream stream)
    {
        byte[] header = Header(), length = new byte[8];
        int padding = -header.Length & 7;
        BinaryPrimitives.WriteInt64LittleEndian(length, header.Length + padding);
        stream.Write([.. length, .. header, .. "       "u8[..padding]]);
        foreach ((_, float[] values) in Tensors.Values)
            stream.Write(MemoryMarshal.AsBytes(values.AsSpan()));
    }

    private byte[] Header()
    {
        using var header = new MemoryStream();
        using var json = new Utf8JsonWriter(header);
        void Numbers(string name, IEnumerable<long> numbers)
        {
            json.WritePropertyName(name);
            json.WriteRawValue($"[{string.Join(',', numbers)}]");
        }

        json.WriteStartObject();
        json.WriteStartObject(FactsKey);
        foreach ((string name, string value) in Facts)
            json.WriteString(name, value);
        json.WriteEndObject();
        long offset = 0;
        foreach ((string name, (int[] shape, float[] values)) in Tensors)
        {
            json.WriteStartObject(name);
            json.WriteString("dtype", "F32");
            Numbers("shape", shape.Select(size => (long)size));
            Numbers("data_offsets", [offset, offset += (long)values.Length * sizeof(float)]);
            json.WriteEndObject();
        }
        json.WriteEndObject();
        json.Flush();
        return header.ToArray();
    }

    private static TensorBundle Parse(JsonElement header, ReadOnlySpan<byte> data)
    {
        var bundle = new TensorBundle();
        foreach (JsonProperty fact in header.GetProperty(FactsKey).EnumerateObject())
            bundle.Facts[fact.Name] = fact.Value.GetString() ?? throw Bad(fact.Name);

        // Tensors must tile the data, so a header cannot ask for more memory than the file holds.
        int at = 0;
        foreach ((string name, JsonElement entry, int[] span) in header.EnumerateObject().Where(entry => entry.Name != FactsKey)
            .Select(entry => (entry.Name, entry.Value, Span: Integers(entry.Value, "data_offsets"))).OrderBy(entry => entry.Span.Sum(end => (long)end)))
        {
            int[] shape = Integers(entry, "shape");
            double size = shape.Aggregate((double)sizeof(float), (product, length) => length < 0 ? double.NaN : product * length);
            if (entry.GetProperty("dtype").GetString() != "F32" || span is not [int from, int to] || from != at || (double)to - from != size)
                throw new InvalidDataException($"the tensor {Quoting.Quote(name)} is not 32-bit floats of its stated shape and place. Train it again.");
            if (to > data.Length)
                throw new InvalidDataException($"it is cut short in the tensor {Quoting.Quote(name)}. Copy it again.");
            bundle.Tensors.Add(name, (shape, MemoryMarshal.Cast<byte, float>(data[from..to]).ToArray()));
            at = to;
        }
        return at == data.Length ? bundle : throw new InvalidDataException($"it has {data.Length - at} bytes more than its tensors. Copy it again.");
    }

    private static int[] Integers(JsonElement entry, string name) => [.. entry.GetProperty(name).EnumerateArray().Select(number => number.GetInt32())];

    private static InvalidDataException Bad(string name) => new($"its entry {Quoting.Quote(name)} is missing or out of range. Train it again.");
}
