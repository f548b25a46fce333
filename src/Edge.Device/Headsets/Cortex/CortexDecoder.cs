using System.Text.Json;
using Edge.Dsp.Signals;

namespace Edge.Device.Headsets.Cortex;

/// <summary>Turns the <c>eeg</c> and <c>dev</c> streams into samples, contact and battery. Columns are found by name.</summary>
internal sealed class CortexDecoder
{
    private const float BestContact = 4;
    private const double PercentPerBatteryBar = 25;

    // The EPOC family and the Insight, each in the vendor's order, which the layout keeps however the columns come.
    private static readonly string[] Sensors =
        ["AF3", "F7", "F3", "FC5", "T7", "P7", "O1", "Pz", "O2", "P8", "T8", "FC6", "F4", "F8", "AF4"];

    private readonly IHeadsetListener listener;
    private readonly int[] sampleColumns, contactColumns;
    private readonly int width, counterColumn, interpolatedColumn, contactsColumn, percentColumn, barsColumn;
    private readonly float[] values, lost;
    private (double Counter, double Time)? last;

    public CortexDecoder(JsonElement eegColumns, JsonElement deviceColumns, double rateHz, IHeadsetListener listener)
    {
        this.listener = listener;
        string[] eeg = Names(eegColumns), device = Names(deviceColumns);
        string[] channels = [.. Sensors.Where(sensor => Electrodes.IndexOf(eeg, sensor) >= 0)];
        if (channels.Length == 0)
            throw new HeadsetException("Cortex's EEG stream names no EPOC or Insight electrode. Update EMOTIV Launcher.");

        Layout = new(channels, rateHz);
        width = eeg.Length;
        sampleColumns = [.. channels.Select(channel => Electrodes.IndexOf(eeg, channel))];
        counterColumn = Array.IndexOf(eeg, "COUNTER");
        interpolatedColumn = Array.IndexOf(eeg, "INTERPOLATED");

        contactsColumn = Array.FindIndex(deviceColumns.Items(), column => column.ValueKind == JsonValueKind.Array);
        string[] contacts = Names(deviceColumns.At(contactsColumn));
        contactColumns = [.. channels.Select(channel => Electrodes.IndexOf(contacts, channel))];
        percentColumn = Array.IndexOf(device, "BatteryPercent");
        barsColumn = Array.IndexOf(device, "Battery");

        values = new float[channels.Length];
        lost = [.. channels.Select(_ => float.NaN)];
    }

    public SignalLayout Layout { get; }

    public void Read(JsonElement message)
    {
        JsonElement eeg = message.Member("eeg"), device = message.Member("dev");
        // In a row of another width the names no longer say which value is which. The counter will show it as lost.
        if (eeg.Length() == width)
            ReadSample(eeg, message.Member("time").Number());
        if (device.Length() > 0)
            ReadDevice(device);
    }

    private static string[] Names(JsonElement columns) => [.. columns.Items().Select(column => column.Text() ?? "")];

    private void ReadSample(JsonElement row, double? time)
    {
        if (row.At(counterColumn).Number() is { } counter && time is not null && !FollowOn(counter, time.Value))
            return;

        // Cortex invents the samples that the radio lost, and a smooth invention would pass for slow waves.
        JsonElement flag = row.At(interpolatedColumn);
        bool invented = flag.ValueKind == JsonValueKind.True || flag.Number() > 0;
        for (int i = 0; i < values.Length; i++)
        {
            float microvolts = (float)(row[sampleColumns[i]].Number() ?? double.NaN);
            values[i] = invented || !float.IsFinite(microvolts) ? float.NaN : microvolts;
        }
        listener.Samples(values);
    }

    /// <summary>Accounts for whatever is missing before this sample. False when it is a repeat, or comes too late.</summary>
    private bool FollowOn(double counter, double time)
    {
        if (last is var (lastCounter, lastTime))
        {
            double rate = Layout.SampleRateHz, elapsed = time - lastTime;
            double missing = ((counter - lastCounter - 1) % rate + rate) % rate;
            if (Math.Abs(elapsed) >= 1)
            {
                // The counter wraps every second, and the stamps are another computer's wall clock: neither gives the length.
                listener.Gap(0);
            }
            else if (elapsed <= 0 && missing > 0)
            {
                return false;
            }
            else if (elapsed * rate - 1 > missing / 2)
            {
                // The stamps must bear the counter out, so that one which wraps at another value loses nothing.
                for (int i = 0; i < missing; i++)
                    listener.Samples(lost);
            }
        }
        last = (counter, time);
        return true;
    }

    private void ReadDevice(JsonElement row)
    {
        JsonElement contacts = row.At(contactsColumn);
        if (contacts.Length() > 0)
        {
            // An electrode on which the headset has no opinion is left to the signal checks.
            for (int i = 0; i < values.Length; i++)
                values[i] = (float)Math.Clamp((contacts.At(contactColumns[i]).Number() ?? BestContact) / BestContact, 0, 1);
            listener.Contact(values);
        }
        if ((row.At(percentColumn).Number() ?? row.At(barsColumn).Number() * PercentPerBatteryBar) is double percent and >= 0 and <= 100)
            listener.Battery((int)percent);
    }
}
