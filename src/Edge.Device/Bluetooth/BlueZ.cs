using System.Text;
using Tmds.DBus.Protocol;

namespace Edge.Device.Bluetooth;

internal delegate void ArgumentWriter(ref MessageWriter writer);

/// <summary>
/// One session with one run of <c>bluetoothd</c>, on one adapter. Every call and wait has a deadline, and ends early when the
/// service, the adapter or the caller goes away. Disposing it ends its scans, subscriptions and profiles.
/// </summary>
internal sealed class BlueZ : IDisposable
{
    public const string AdapterInterface = "org.bluez.Adapter1";
    public const string Root = "/org/bluez";

    private static readonly TimeSpan CallDeadline = TimeSpan.FromSeconds(8);
    private static readonly TimeSpan CleanUpDeadline = TimeSpan.FromSeconds(4);

    private readonly TaskCompletionSource _serviceGone = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly TimeProvider _time;
    private readonly CancellationToken _cancellation;
    private volatile (byte[] Path, Action<ReadOnlySpan<byte>> OnValue)[] _subscriptions = [];
    private string _owner = "";

    private BlueZ(string busAddress, TimeProvider time, CancellationToken cancellation) =>
        (Bus, _time, _cancellation) = (new DBusConnection(busAddress), time, cancellation);

    public DBusConnection Bus { get; }

    public BlueZObjects Objects { get; } = new();

    /// <summary>The adapter's object path.</summary>
    public string Adapter { get; private set; } = "";

    public IEnumerable<BluetoothDevice> Devices => Objects.Find(BluetoothDevice.Interface, Adapter).Select(device => new BluetoothDevice(
        device.Path, device["Address"]?.GetString() ?? "", device["Name"] is { } name ? BluetoothDevice.Printable(name.GetString()) : null,
        device["UUIDs"]?.GetArray<string>() ?? [], device["RSSI"]?.GetInt16(),
        device.Is("Paired"), device.Is("Connected"), device.Is("ServicesResolved")));

    public static async Task<BlueZ> ConnectAsync(BluetoothRadio radio, TimeProvider time, CancellationToken cancellation)
    {
        var bluez = new BlueZ(radio.BusAddress ?? DBusAddress.System!, time, cancellation);
        try
        {
            await bluez.AnswerAsync(bluez.AttachAsync(), "GetManagedObjects", CallDeadline);
            await bluez.ChooseAdapterAsync(radio.Adapter);
            return bluez;
        }
        catch
        {
            bluez.Dispose();
            throw;
        }
    }

    public BluetoothDevice? Device(string address) =>
        Devices.FirstOrDefault(device => device.Address.Equals(address, StringComparison.OrdinalIgnoreCase));

    /// <summary>Brings <see cref="Objects"/> up to date at once: BlueZ sends its signals late, and not always in order.</summary>
    public Task RefreshAsync() => AnswerAsync(LoadAsync(), "GetManagedObjects", CallDeadline);

    /// <summary>Any local program can call our objects; only BlueZ is answered.</summary>
    public bool Sent(Message message) => message.SenderAsString == _owner;

    public Task CallAsync(string path, string @interface, string method, string? signature = null, ArgumentWriter? arguments = null,
        TimeSpan? deadline = null) =>
        AnswerAsync(Bus.CallMethodAsync(Request(path, @interface, method, signature, arguments)), method, deadline ?? CallDeadline);

    /// <summary>A call that tidies up. It is made even after cancellation, and its failure would only hide the first one.</summary>
    public async Task CleanUpAsync(string path, string @interface, string method, string? signature = null,
        ArgumentWriter? arguments = null) =>
        await Bus.CallMethodAsync(Request(path, @interface, method, signature, arguments)).WaitAsync(CleanUpDeadline, _time)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    /// <summary>Drops all that BlueZ knows of a device, a pairing too.</summary>
    public Task ForgetAsync(BluetoothDevice device) =>
        CleanUpAsync(Adapter, AdapterInterface, "RemoveDevice", "o", (ref writer) => writer.WriteObjectPath(device.Path));

    /// <summary>Waits until <paramref name="condition"/> holds of <see cref="Objects"/>. False when the deadline came first.</summary>
    public async Task<bool> WaitAsync(Func<bool> condition, TimeSpan deadline)
    {
        using var timeout = new CancellationTokenSource(deadline, _time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(timeout.Token, _cancellation);
        while (true)
        {
            Task change = Objects.NextChange;
            _cancellation.ThrowIfCancellationRequested();
            if (_serviceGone.Task.IsCompleted)
                throw new BluetoothException(BlueZErrors.ServiceStopped);
            if (Objects.Find(AdapterInterface, Adapter) is not [var adapter] || !adapter.Is("Powered"))
                throw new BluetoothException("The Bluetooth adapter was unplugged or switched off. Plug it in, and check `rfkill list`.");
            if (condition())
                return true;
            if (timeout.IsCancellationRequested)
                return false;
            await ((Task)Task.WhenAny(change, _serviceGone.Task)).WaitAsync(either.Token)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <summary>Hands each new value of a characteristic to <paramref name="onValue"/>, in order, one at a time.</summary>
    public void Listen(string path, Action<ReadOnlySpan<byte>> onValue) =>
        _subscriptions = [.. _subscriptions, (Encoding.UTF8.GetBytes(path), onValue)];

    public void Dispose() => Bus.Dispose();

    private async Task AttachAsync()
    {
        await Bus.ConnectAsync();
        var watcher = await Bus.WatchNameOwnerAsync("org.bluez");
        string current = watcher.GetCurrentOwner() ?? throw new BluetoothException(
            "The Bluetooth service is not running. Install the bluez package, and run `systemctl enable --now bluetooth`.");
        _owner = NameOwnerWatcher.GetOwnerBusName(current);
        watcher.GetOwnerChangedCancellationToken(current).Register(() => _serviceGone.TrySetResult());

        // Signals and the list are both applied on the connection's reading thread, so they stay in order.
        await Bus.AddMatchAsync(new MatchRule { Type = MessageType.Signal, Sender = _owner },
            (signal, _) => Receive(signal), static (Notification<bool> _) => { }, emitOnCapturedContext: false);
        await LoadAsync();
    }

    private Task<bool> LoadAsync() =>
        Bus.CallMethodAsync(Request("/", "org.freedesktop.DBus.ObjectManager", "GetManagedObjects", null, null), (reply, _) =>
        {
            Objects.Load(reply);
            return true;
        });

    private async Task ChooseAdapterAsync(string? wanted)
    {
        var adapters = Objects.Find(AdapterInterface);
        var chosen = adapters.Find(adapter => wanted is null || adapter.Path == $"{Root}/{wanted}"
            || wanted.Equals(adapter["Address"]?.GetString(), StringComparison.OrdinalIgnoreCase));
        Adapter = chosen?.Path ?? throw new BluetoothException(adapters.Count == 0
            ? "There is no Bluetooth adapter. Plug one in, or switch the built-in one on."
            : $"There is no Bluetooth adapter {wanted}. Set headset.adapter to one of: "
                + $"{string.Join(", ", adapters.Select(adapter => Path.GetFileName(adapter.Path)))}.");
        if (chosen.Is("Powered"))
            return;
        try
        {
            await CallAsync(Adapter, "org.freedesktop.DBus.Properties", "Set", "ssv", (ref writer) =>
            {
                writer.WriteString(AdapterInterface);
                writer.WriteString("Powered");
                writer.WriteVariantBool(true);
            });
        }
        catch (BluetoothException failure)
        {
            throw new BluetoothException("The Bluetooth adapter is off and cannot be switched on. Run `sudo rfkill unblock bluetooth`.", failure);
        }
        await RefreshAsync();
    }

    private async Task AnswerAsync(Task call, string what, TimeSpan deadline)
    {
        try
        {
            await call.WaitAsync(deadline, _time, _cancellation);
        }
        catch (Exception failure) when (failure is TimeoutException or DBusExceptionBase)
        {
            throw BlueZErrors.Explain(what, failure);
        }
    }

    private MessageBuffer Request(string path, string @interface, string method, string? signature, ArgumentWriter? arguments)
    {
        var writer = Bus.GetMessageWriter();
        try
        {
            writer.WriteMethodCallHeader(_owner, path, @interface, method, signature);
            arguments?.Invoke(ref writer);
            return writer.CreateMessage();
        }
        finally
        {
            writer.Dispose();
        }
    }

    private bool Receive(Message signal)
    {
        foreach (var (path, onValue) in _subscriptions)
        {
            if (signal.Path.SequenceEqual(path) && signal.Member.SequenceEqual("PropertiesChanged"u8))
            {
                GattLink.ReadValue(signal, onValue);
                return true;
            }
        }
        Objects.Apply(signal);
        return true;
    }
}
