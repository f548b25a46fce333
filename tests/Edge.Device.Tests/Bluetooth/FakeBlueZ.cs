using System.Collections.Concurrent;
using System.Diagnostics;
using Edge.Device.Bluetooth;
using Tmds.DBus.Protocol;
using Properties = System.Collections.Generic.Dictionary<string, Tmds.DBus.Protocol.VariantValue>;

namespace Edge.Device.Tests.Bluetooth;

/// <summary>BlueZ on a private, real D-Bus, for the faults that the real one cannot be made to show. The rig runs the real one.</summary>
internal sealed class FakeBlueZ : IPathMethodHandler, IDisposable
{
    public const string Adapter = "/org/bluez/hci3";
    public const string Address = "00:55:DA:00:00:01";
    public const string Neighbour = "00:55:DA:00:00:02";
    public const string Device = $"{Adapter}/dev_00_55_DA_00_00_01";

    private readonly ScratchFolder _folder = new();
    private readonly Process _daemon;
    private readonly ConcurrentDictionary<string, (string Interface, Properties Properties)> _objects = [];
    private DBusConnection _bus = null!;
    private string? _client;

    private FakeBlueZ(string program, string name, IEnumerable<string> characteristics)
    {
        string config = _folder.Write("bus.conf", $"""
            <busconfig><listen>unix:path={_folder["bus"]}</listen>
            <policy context="default"><allow own="*"/><allow send_destination="*"/><allow receive_sender="*"/></policy></busconfig>
            """);
        _daemon = Process.Start(new ProcessStartInfo(program, [$"--config-file={config}", "--print-address"])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        Target = new BluetoothTarget(Address.ToLowerInvariant(), new BluetoothRadio { BusAddress = _daemon.StandardOutput.ReadLine() });
        _objects[Adapter] = (BlueZ.AdapterInterface, new() { ["Powered"] = true });
        _objects[$"{Adapter}/dev_00_00"] =
            (BluetoothDevice.Interface, new() { ["Address"] = Neighbour, ["Name"] = "Muse-NEXT", ["RSSI"] = (short)-30 });
        _objects[Device] = (BluetoothDevice.Interface, new() { ["Address"] = Address, ["Name"] = name });
        foreach (string uuid in characteristics)
            _objects[Characteristic(uuid)] = ("org.bluez.GattCharacteristic1", new() { ["UUID"] = uuid });
    }

    public BluetoothTarget Target { get; }

    /// <summary>Each method that was called, and on what.</summary>
    public ConcurrentQueue<(string Method, string Path)> Calls { get; } = [];

    public string[] NeverAnswers { get; set; } = [];

    public (string Method, string Error)? Refuses { get; set; }

    /// <summary>Characteristics that are listed, but refuse to notify.</summary>
    public string[] CannotNotify { get; set; } = [];

    /// <summary>The transport of each scan.</summary>
    public ConcurrentQueue<string> Transports { get; } = [];

    public bool InRange { get; set; } = true;

    public Action<byte[]> Written { get; set; } = _ => { };

    public string Path => "/";

    public bool HandlesChildPaths => true;

    public static string Characteristic(string uuid) => $"{Device}/char{uuid[4..8]}";

    public static async Task<FakeBlueZ> StartAsync(string name, IEnumerable<string> characteristics)
    {
        var fake = new FakeBlueZ(Needs.Program("dbus-daemon", "dbus"), name, characteristics);
        await fake.StartServiceAsync();
        return fake;
    }

    public async Task StartServiceAsync()
    {
        _bus = new DBusConnection(Target.Radio.BusAddress!);
        await _bus.ConnectAsync();
        _bus.AddMethodHandler(this);
        await _bus.RequestNameAsync("org.bluez", RequestNameOptions.None);
    }

    public void StopService() => _bus.Dispose();

    public void Notify(string uuid, byte[] value) => Set(Characteristic(uuid), "Value", VariantValue.Array(value));

    public void Set(string path, string name, VariantValue value)
    {
        lock (_objects)
        {
            _objects[path].Properties[name] = value;
            using var writer = _bus.GetMessageWriter();
            writer.WriteSignalHeader(null, path, "org.freedesktop.DBus.Properties", "PropertiesChanged", "sa{sv}as");
            writer.WriteString(_objects[path].Interface);
            writer.WriteDictionary(new Properties { [name] = value });
            writer.WriteArray(Array.Empty<string>());
            _bus.TrySendMessage(writer.CreateMessage());
        }
    }

    public void Remove(string path)
    {
        _objects.Remove(path, out var removed);
        using var writer = _bus.GetMessageWriter();
        writer.WriteSignalHeader(null, "/", "org.freedesktop.DBus.ObjectManager", "InterfacesRemoved", "oas");
        writer.WriteObjectPath(path);
        writer.WriteArray(new[] { removed.Interface });
        _bus.TrySendMessage(writer.CreateMessage());
    }

    public Task<string> AskForPinAsync(string device)
    {
        using var writer = _bus.GetMessageWriter();
        writer.WriteMethodCallHeader(_client, BlueZCallback.ObjectPath, "org.bluez.Agent1", "RequestPinCode", "o");
        writer.WriteObjectPath(device);
        return _bus.CallMethodAsync(writer.CreateMessage(), (reply, _) => reply.GetBodyReader().ReadString());
    }

    public ValueTask HandleMethodAsync(MethodContext context)
    {
        string method = context.Request.MemberAsString!;
        _client = context.Request.SenderAsString;
        if (NeverAnswers.Contains(method))
            context.DisposesAsynchronously = true;
        else if (Refuses is var (refused, error) && refused == method)
            context.ReplyError(error, "as the test asked");
        else if (method == "StartNotify" && CannotNotify.Select(Characteristic).Contains(context.Request.PathAsString))
            context.ReplyError("org.bluez.Error.NotSupported", "Operation is not supported");
        else if (method == "GetManagedObjects")
            List(context);
        else
            Obey(method, context);
        Calls.Enqueue((method, context.Request.PathAsString!));
        return default;
    }

    public void Dispose()
    {
        _bus.Dispose();
        _daemon.Kill();
        _daemon.WaitForExit();
        _daemon.Dispose();
        _folder.Dispose();
    }

    private void Obey(string method, MethodContext context)
    {
        if (method == "SetDiscoveryFilter")
            Transports.Enqueue(context.Request.GetBodyReader().ReadDictionaryOfStringToVariantValue()["Transport"].GetString());
        if (method == "StartDiscovery" && InRange)
            Set(Device, "RSSI", (short)-60);
        if (method == "Set")
            Set(Adapter, "Powered", true);
        if (method is "Connect" or "Disconnect")
            Array.ForEach(["Connected", "ServicesResolved"], flag => Set(Device, flag, method == "Connect"));
        using var writer = context.CreateReplyWriter(null);
        context.Reply(writer.CreateMessage());
        if (method == "WriteValue")
            Written(context.Request.GetBodyReader().ReadArrayOfByte());
    }

    private void List(MethodContext context)
    {
        lock (_objects)
        {
            using var writer = context.CreateReplyWriter("a{oa{sa{sv}}}");
            var all = writer.WriteDictionaryStart();
            foreach (var (path, (@interface, properties)) in _objects)
            {
                writer.WriteDictionaryEntryStart();
                writer.WriteObjectPath(path);
                var one = writer.WriteDictionaryStart();
                writer.WriteDictionaryEntryStart();
                writer.WriteString(@interface);
                writer.WriteDictionary(properties);
                writer.WriteDictionaryEnd(one);
            }
            writer.WriteDictionaryEnd(all);
            context.Reply(writer.CreateMessage());
        }
    }
}
