using System.Text.Json;
using Edge.Dsp.Frames;
using Edge.Dsp.Quality;
using Edge.Dsp.Spectra;
using Edge.Inference.Scoring;
using Edge.Storage.Shifts;
using static Edge.Station.Messages.MessageFormat;

namespace Edge.Station.Messages;

/// <summary>One frame's band amplitudes, channel quality and flight values, and never raw EEG. <see cref="TelemetryJson"/> is its published form.</summary>
internal readonly struct TelemetryMessage
{
    private readonly (float Delta, float Theta, float Alpha, float Beta)? _microvolts;
    private readonly ChannelFaults _faults;
    private readonly IReadOnlyList<string> _channels;
    private readonly DateTimeOffset _time;
    private readonly bool _simulated;

    public TelemetryMessage(Frame frame, IReadOnlyList<string> channels, DateTimeOffset time, bool simulated)
    {
        _channels = channels;
        _time = time;
        _simulated = simulated;
        frame.Faults.CopyTo(_faults);
        if (frame.GoodCount > 0)
            _microvolts =
                (frame.MeanMicrovolts(Band.Delta), frame.MeanMicrovolts(Band.Theta), frame.MeanMicrovolts(Band.Alpha), frame.MeanMicrovolts(Band.Beta));
    }

    public FlightValues? Flight { get; init; }

    public byte[] ToJson()
    {
        var bands = new BandsJson(
            Rounded(_microvolts?.Delta, 2), Rounded(_microvolts?.Theta, 2), Rounded(_microvolts?.Alpha, 2), Rounded(_microvolts?.Beta, 2));
        Dictionary<string, string> channels = [];
        for (int c = 0; c < _channels.Count; c++)
            channels[_channels[c]] = _faults[c] == ChannelFault.None ? "good" : _faults[c].Word();
        FlightJson? flight = Flight is { } values ? new(values) : null;
        return JsonSerializer.SerializeToUtf8Bytes(
            new TelemetryJson(MessageJson.Schema, Stamp(_time), bands, channels, flight, _simulated), MessageJson.Default.TelemetryJson);
    }
}

/// <summary>The <c>telemetry</c> topic. Each property is a field that is promised for good.</summary>
internal sealed record TelemetryJson(int Schema, string Time, BandsJson Bands, Dictionary<string, string> Channels, FlightJson? Flight, bool Simulated);

internal sealed record BandsJson(double? Delta, double? Theta, double? Alpha, double? Beta);

internal sealed class FlightJson(FlightValues flight)
{
    public double? AltitudeMetres => Rounded(flight.AltitudeMetres, 2);
    public double? HeightMetres => Rounded(flight.HeightMetres, 2);
    public double? SpeedMetresPerSecond => Rounded(flight.SpeedMetresPerSecond, 2);
    public double? ClimbMetresPerSecond => Rounded(flight.ClimbMetresPerSecond, 2);
    public double? LatitudeDegrees => Rounded(flight.LatitudeDegrees, 7);
    public double? LongitudeDegrees => Rounded(flight.LongitudeDegrees, 7);
    public double? RollDegrees => Rounded(flight.RollDegrees, 1);
    public double? PitchDegrees => Rounded(flight.PitchDegrees, 1);
    public double? HeadingDegrees => Rounded(flight.HeadingDegrees, 1);
    public double? DeviationMetres => Rounded(flight.DeviationMetres, 1);
    public bool? OnGround => flight.OnGround;
    public bool? Autopilot => flight.Autopilot;
}
