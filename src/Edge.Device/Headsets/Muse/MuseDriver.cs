using Edge.Device.Bluetooth;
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

        listener.Open(Layout);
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
        await link.SubscribeAsync(Control, replies.Decode);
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
            await link.SubscribeAsync(uuid, bytes => decoder.Decode(channel, bytes));
        if (link.Has(Telemetry))
        {
            await link.SubscribeAsync(Telemetry, bytes =>
            {
                if (new ClassicPacket(bytes) is { IsWhole: true } packet)
                    listener.Battery((int)MathF.Round(packet.BatteryPercent));
            });
        }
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
        var decoder = new AthenaDecoder(listener);
        foreach (string uuid in AthenaData.Where(link.Has))
            await link.SubscribeAsync(uuid, decoder.Decode);
        // The headset ignores the first dc001.
        foreach (string command in (string[])["s", "h", "p21", "s", "dc001", "dc001", "L1", "s"])
        {
            await Task.Delay(AthenaPause, time, cancellation);
            await link.WriteAsync(Control, Command(command));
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
