using Tmds.DBus.Protocol;

namespace Edge.Device.Bluetooth;

/// <summary>A copy of BlueZ's adapters, devices and characteristics, kept current from its signals.</summary>
internal sealed class BlueZObjects
{
    private readonly Lock _gate = new();
    private readonly Dictionary<(string Path, string Interface), Dictionary<string, VariantValue>> _objects = [];
    private TaskCompletionSource _changed = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Completes at the next change. Take it before looking, so that no change falls between the two.</summary>
    public Task NextChange => Volatile.Read(ref _changed).Task;

    /// <summary>The objects with an interface, at or below a path, in path order.</summary>
    public List<BlueZObject> Find(string @interface, string under = "")
    {
        lock (_gate)
        {
            return [.. _objects
                .Where(entry => entry.Key.Interface == @interface && $"{entry.Key.Path}/".StartsWith($"{under}/", StringComparison.Ordinal))
                .Select(entry => new BlueZObject(entry.Key.Path, new(entry.Value)))
                .OrderBy(found => found.Path, StringComparer.Ordinal)];
        }
    }

    /// <summary>Takes in the reply to <c>GetManagedObjects</c>.</summary>
    public void Load(Message reply)
    {
        var reader = reply.GetBodyReader();
        lock (_gate)
        {
            for (var end = reader.ReadDictionaryStart(); reader.HasNext(end);)
                ReadObject(ref reader);
        }
    }

    public void Apply(Message signal)
    {
        var reader = signal.GetBodyReader();
        lock (_gate)
        {
            switch (signal.MemberAsString)
            {
                case "InterfacesAdded":
                    ReadObject(ref reader);
                    break;
                case "InterfacesRemoved":
                    string path = reader.ReadObjectPathAsString();
                    foreach (string @interface in reader.ReadArrayOfString())
                        _objects.Remove((path, @interface));
                    break;
                case "PropertiesChanged" when _objects.TryGetValue((signal.PathAsString!, reader.ReadString()), out var properties):
                    foreach (var (name, value) in reader.ReadDictionaryOfStringToVariantValue())
                        properties[name] = value;
                    foreach (string name in reader.ReadArrayOfString())
                        properties.Remove(name);
                    break;
            }
        }
        Interlocked.Exchange(ref _changed, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();
    }

    private void ReadObject(ref Reader reader)
    {
        string path = reader.ReadObjectPathAsString();
        for (var end = reader.ReadDictionaryStart(); reader.HasNext(end);)
            _objects[(path, reader.ReadString())] = reader.ReadDictionaryOfStringToVariantValue();
    }
}

internal sealed record BlueZObject(string Path, Dictionary<string, VariantValue> Properties)
{
    public VariantValue? this[string name] => Properties.TryGetValue(name, out var value) ? value : default(VariantValue?);

    public bool Is(string name) => this[name]?.GetBool() == true;
}
