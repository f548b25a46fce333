using System.IO.Ports;

namespace Edge.Device.Headsets.ThinkGear;

/// <summary>A ThinkGear headset behind a serial device, such as <c>/dev/ttyUSB0</c> or <c>/dev/rfcomm0</c>.</summary>
internal sealed class ThinkGearSerialDriver(string path) : IHeadsetDriver
{
    private const int Baud = 57_600;

    // Opening /dev/rfcommN blocks while the kernel calls the headset, so none of this runs on the caller's thread.
    public Task StreamAsync(IHeadsetListener listener, CancellationToken cancellation) => Task.Run(async () =>
    {
        if (!File.Exists(path))
            throw new HeadsetException($"The serial device {path} does not exist. Plug the headset in, or correct headset.device.");
        using var port = new SerialPort(path, Baud);
        try
        {
            port.Open();
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new HeadsetException($"The serial device {path} cannot be opened: {(failure.InnerException ?? failure).Message}. " +
                "Check that it is a serial port, that no other program has it open, and that this user is in the dialout group.", failure);
        }
        await ThinkGearStream.ReadAsync(port.BaseStream.ReadAsync, path, listener, cancellation);
    }, cancellation);
}
