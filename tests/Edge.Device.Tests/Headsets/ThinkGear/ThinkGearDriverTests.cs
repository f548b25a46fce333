using System.Diagnostics;
using System.IO.Pipelines;
using Edge.Device.Headsets;
using Edge.Device.Headsets.ThinkGear;
using Edge.Device.Tests.Bluetooth;

namespace Edge.Device.Tests.Headsets.ThinkGear;

public class ThinkGearDriverTests
{
    private static readonly byte[] Sample = [0xAA, 0xAA, 4, 0x80, 2, 0, 1, 0x7C];
    private readonly HeardHeadset _heard = new();

    [Fact]
    public async Task A_stream_that_stops_in_mid_packet_can_still_be_shut_down()
    {
        var pipe = new Pipe();
        using var stop = new CancellationTokenSource();
        await pipe.Writer.WriteAsync((byte[])[.. Sample, .. Sample[..5]]);
        var reading = ThinkGearStream.ReadAsync(pipe.Reader.AsStream().ReadAsync, "it", _heard, stop.Token);
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => reading);
        Assert.Equal(1, _heard.SampleCount);
    }

    [Fact]
    public async Task A_device_that_speaks_something_else_is_refused_by_name()
    {
        var failure = await Assert.ThrowsAsync<HeadsetException>(
            () => ThinkGearStream.ReadAsync(new MemoryStream(new byte[300]).ReadAsync, "\"GPS\"", _heard, default));
        Assert.StartsWith("\"GPS\" sends data, but no raw ThinkGear EEG", failure.Message);
    }

    [Fact]
    public async Task A_MindWave_Mobile_2_may_begin_with_any_number_of_its_start_up_packets()
    {
        byte[] startUp = [0xAA, 0xAA, 2, 0xBA, 0, 0x45, 0xAA, 0xAA, 2, 0xBC, 0, 0x43];
        using var stream = new MemoryStream([.. Enumerable.Repeat(startUp, 100).SelectMany(bytes => bytes), .. Sample]);
        await ThinkGearStream.ReadAsync((buffer, stop) => stream.ReadAsync(buffer[..25], stop), "it", _heard, default);
        Assert.Equal(1, _heard.SampleCount);
    }

    [SkippableFact]
    public async Task A_serial_device_is_read_and_released()
    {
        using var folder = new ScratchFolder();
        using var stop = new CancellationTokenSource();
        string[] cable = ["-u", "-", $"pty,rawer,link={folder["tty"]}"];
        using var socat = Process.Start(new ProcessStartInfo(Needs.Program("socat", "socat"), cable) { RedirectStandardInput = true })!;
        await PatientClock.Until(() => File.Exists(folder["tty"]));
        var stream = new ThinkGearSerialDriver(folder["tty"]).StreamAsync(_heard, stop.Token);
        await PatientClock.Until(() => _heard.Layout.Channels.Count == 1 || stream.IsCompleted);
        socat.StandardInput.BaseStream.Write([.. Sample, .. Sample]);
        socat.StandardInput.BaseStream.Flush();
        await PatientClock.Until(() => _heard.SampleCount == 2 || stream.IsCompleted);
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => stream);
        socat.StandardInput.Close();
        await socat.WaitForExitAsync();
    }

    [Theory]
    [InlineData("absent", "does not exist")]
    [InlineData("plain", "cannot be opened")]
    public async Task A_path_that_is_no_serial_device_is_explained(string name, string words)
    {
        using var folder = new ScratchFolder();
        folder.Write("plain", "text");
        var failure = await Assert.ThrowsAsync<HeadsetException>(() =>
            new ThinkGearSerialDriver(folder[name]).StreamAsync(_heard, default));
        Assert.Contains($"{folder[name]} {words}", failure.Message);
    }

    [SkippableFact]
    public async Task An_unpaired_headset_is_not_called()
    {
        using var bluez = await FakeBlueZ.StartAsync("MindWave Mobile", []);
        var failure = await Assert.ThrowsAsync<HeadsetException>(
            () => new ThinkGearRfcommDriver(bluez.Target, new PatientClock()).StreamAsync(_heard, default));
        Assert.Contains("headset pair", failure.Message);
    }
}
