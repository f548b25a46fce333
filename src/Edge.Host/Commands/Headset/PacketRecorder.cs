using Edge.Config.Sections;
using Edge.Device.Headsets;
using Edge.Device.Headsets.Supervision;
using Edge.Host.Terminal;

namespace Edge.Host.Commands.Headset;

/// <summary>The work of <c>headset record --packets</c>. It goes by the clock, because it matters most when no EEG can be decoded.</summary>
internal static class PacketRecorder
{
    private static readonly TimeSpan FlushEvery = TimeSpan.FromSeconds(0.25);

    public static void Record(string path, HeadsetSettings settings, TimeSpan duration, TimeSpan wait, CancellationToken stop)
    {
        string kind = HeadsetMakes.WordFor(settings.Kind);
        IHeadsetDriver driver = HeadsetMakes.Of(settings.Kind).RadioDriver(settings, TimeProvider.System)
            ?? throw new InvalidDataException($"a headset of kind \"{kind}\" sends no packets to the box. Record it as EDF+, without --packets.");

        string? failure;
        PacketLogger logger;
        using (TextWriter log = TextWriter.Synchronized(new StreamWriter(PrivateFile.CreateNew(path))))
        {
            logger = new PacketLogger(driver, kind, log, TimeProvider.System);
            using var feed = new HeadsetSupervisor(logger, TimeProvider.System);
            failure = Listen(feed, logger, log, duration, wait, stop);
            logger.Stop();
        }

        if (logger.Packets == 0)
        {
            File.Delete(path);
            throw new HeadsetException($"Nothing was recorded. {failure}".TrimEnd());
        }
        Console.WriteLine($"{Notice.Printable(path)}: {logger.Packets} packets");
        if (failure is not null)
            throw new HeadsetException($"The recording ended early. {failure}");
    }

    /// <returns>Why the headset was given up on, or null.</returns>
    private static string? Listen(HeadsetSupervisor feed, PacketLogger logger, TextWriter log, TimeSpan duration, TimeSpan wait, CancellationToken stop)
    {
        Notice.Info("Waiting for the headset...");
        TimeProvider time = TimeProvider.System;
        long? firstAt = null;
        long latestAt = time.GetTimestamp();
        long packets = 0;
        while (!stop.WaitHandle.WaitOne(FlushEvery) && logger.Failure is null)
        {
            log.Flush();
            if (logger.Packets > packets)
            {
                if (packets == 0)
                    Notice.Info("Recording. Ctrl+C stops.");
                packets = logger.Packets;
                latestAt = time.GetTimestamp();
                firstAt ??= latestAt;
            }
            if (firstAt is { } began && time.GetElapsedTime(began) >= duration)
                break;
            if (time.GetElapsedTime(latestAt) > wait)
                return feed.Link.Fault ?? $"No packet came for {wait.TotalSeconds} s. Switch the headset on, or raise --wait.";
        }
        return logger.Failure;
    }
}
