using Edge.Device.Bluetooth;
using Edge.Dsp.Signals.Muse;
using static Edge.Device.Headsets.Muse.MuseProtocol;

namespace Edge.Device.Headsets.Muse;

/// <summary>Muse 2016, 2, S and S Athena, over Bluetooth Low Energy.</summary>
internal sealed class MuseDriver(BluetoothTarget target, TimeProvider time) : IHeadsetDriver
{
    private const int AthenaMtu = 247;
    private static readonly TimeSpan AthenaPause = TimeSpan.FromMilliseconds(150);
    private static readonly TimeSpan ReplyDeadline = TimeSpan.FromSeconds(2);
    private static readonly TimeSpan KeepAliveEvery = TimeSpan.FromSeconds(10);

    public Task StreamAsync(IHeadsetListener listener, CancellationToken cancellation) =>
        BluetoothSession.RunAsync(target.Radio, time, bluez => StreamAsync(bluez, listener, cancellation), cancellation);

    private async Task StreamAsync(BlueZ bluez, IHeadsetListener listener, CancellationToken cancellation)
    {
        await using var link = await GattLink.ConnectAsync(bluez, target.Address);
        if (!link.Has(Control))
            throw Unsupported(link, version: null);

        bool athena = link.Has(AthenaData[0]);
        var version = await GreetAsync(link, athena ? "v6" : "v1", listener, cancellation);
        if (version?.Application == "bootloader")
        {
            await link.WriteAsync(Control, Command("*1"));
            throw new HeadsetException($"{link.Device} was in its boot loader, as it can be after charging, and is being restarted.");
        }
        if (!athena && !ClassicEeg.All(link.Has))
            throw Unsupported(link, version);

        listener.Open(MuseSignal.Layout);
        await (athena ? StartAthenaAsync(link, listener, cancellation) : StartClassicAsync(link, listener));

        // An Athena's battery packets have a disputed scale, so its keep-alive asks for the status instead.
        while (!await link.EndsWithinAsync(KeepAliveEvery))
            await link.WriteAsync(Control, Command(athena ? "s" : "k"));
    }

    /// <returns>Null from a headset that does not say its version, which is no reason to refuse it.</returns>
    private async Task<MuseReply?> GreetAsync(GattLink link, string command, IHeadsetListener listener, CancellationToken cancellation)
    {
        var version = new TaskCompletionSource<MuseReply>(TaskCreationOptions.RunContinuationsAsynchronously);
        var replies = new MuseReplies(reply =>
        {
            if (reply.BatteryPercent is { } percent)
                listener.Battery((int)Math.Round(percent));
            if ((reply.Application ?? reply.Firmware) is not null)
                version.TrySetResult(reply);
        });
        await SubscribeAsync(link, Control, listener, replies.Decode);
        await link.WriteAsync(Control, Command(command));
        try
        {
            return await version.Task.WaitAsync(ReplyDeadline, time, cancellation);
        }
        catch (TimeoutException)
        {
            return null;
        }
    }

    private static async Task StartClassicAsync(GattLink link, IHeadsetListener listener)
    {
        var decoder = new ClassicDecoder(listener);
        foreach (var (channel, uuid) in ClassicEeg.Index())
            await SubscribeAsync(link, uuid, listener, bytes => decoder.Decode(channel, bytes));
        await SubscribeIfPossibleAsync(link, Telemetry, listener, bytes =>
        {
            if (new ClassicPacket(bytes) is { IsWhole: true } packet)
                listener.Battery((int)MathF.Round(packet.BatteryPercent));
        });
        foreach (string command in (string[])["h", "p21", "s", "d"])
            await link.WriteAsync(Control, Command(command));
    }

    private async Task StartAthenaAsync(GattLink link, IHeadsetListener listener, CancellationToken cancellation)
    {
        if (link.Mtu(AthenaData[0]) is < AthenaMtu and int mtu)
        {
            throw new HeadsetException($"{link.Device} is a Muse S Athena, which needs a Bluetooth MTU of {AthenaMtu}, but the link has " +
                $"{mtu}. Remove any ExchangeMTU line from /etc/bluetooth/main.conf, or use another adapter.");
        }
        var decoder = new AthenaDecoder(listener, listener.UnknownBlock);
        await SubscribeAsync(link, AthenaData[0], listener, decoder.Decode);
        await SubscribeIfPossibleAsync(link, AthenaData[1], listener, decoder.Decode);
        // The headset ignores the first dc001.
        foreach (string command in (string[])["s", "h", "p21", "s", "dc001", "dc001", "L1", "s"])
        {
            await Task.Delay(AthenaPause, time, cancellation);
            await link.WriteAsync(Control, Command(command));
        }
    }

    private static Task SubscribeAsync(GattLink link, string uuid, IHeadsetListener listener, Action<ReadOnlySpan<byte>> decode)
    {
        int number = NumberOf(uuid);
        return link.SubscribeAsync(uuid, bytes =>
        {
            listener.Packet(number, bytes);
            decode(bytes);
        });
    }

    /// <summary>For a characteristic that the EEG does not need. Some firmware lists one that cannot notify.</summary>
    private static async Task SubscribeIfPossibleAsync(GattLink link, string uuid, IHeadsetListener listener, Action<ReadOnlySpan<byte>> decode)
    {
        try
        {
            if (link.Has(uuid))
                await SubscribeAsync(link, uuid, listener, decode);
        }
        catch (BluetoothException)
        {
            // If the link itself has failed, the next call says so.
        }
    }

    private static HeadsetException Unsupported(GattLink link, MuseReply? version)
    {
        // BlueZ may be showing what it cached before a firmware update.
        link.ForgetOnClose = true;
        string model = version is null ? "" : BluetoothDevice.Printable($", hardware {version.Hardware}, firmware {version.Firmware},");
        return new HeadsetException($"{link.Device}{model} is not a supported Muse: it lacks the EEG characteristics of a " +
            "Muse 2016, 2, S or S Athena. Check headset.kind and headset.address against `attention-edge headset scan`.");
    }
}
