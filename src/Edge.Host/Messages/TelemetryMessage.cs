using System.Numerics;
using Edge.Dsp.Frames;
using Edge.Dsp.Quality;
using Edge.Dsp.Spectra;
using Edge.Inference.Scoring;
using Edge.Storage.Shifts;

namespace Edge.Host.Messages;

/// <summary>The message of the <c>telemetry</c> topic: one frame's band amplitudes, channel quality and flight values, and never raw EEG.</summary>
internal readonly struct TelemetryMessage
{
    private readonly Vector4 _microvolts;
    private readonly ChannelFaults _faults;
    private readonly IReadOnlyList<string> _channels;
    private readonly DateTimeOffset _time;
    private readonly bool _usable, _simulated;

    public TelemetryMessage(Frame frame, IReadOnlyList<string> channels, DateTimeOffset time, bool simulated)
    {
        (_channels, _time, _usable, _simulated) = (channels, time, frame.GoodCount > 0, simulated);
        frame.Faults.CopyTo(_faults);
        for (int b = 0; b < Bands.Classic.Length; b++)
            _microvolts = _microvolts.WithElement(b, frame.MeanMicrovolts(Bands.Classic[b]));
    }

    public FlightValues? Flight { get; init; }

    public byte[] ToJson()
    {
        TelemetryMessage message = this;
        return Json.Object(json =>
        {
            json.WriteNumber("schema", 1);
            json.WriteString("time", Json.Stamp(message._time));
            json.WriteObject("bands", () =>
            {
                for (int b = 0; b < Bands.Classic.Length; b++)
                    json.WriteFigure(Bands.Classic[b].Word(), message._usable ? message._microvolts[b] : null, 2);
            });
            json.WriteObject("channels", () =>
            {
                for (int c = 0; c < message._channels.Count; c++)
                    json.WriteString(message._channels[c], message._faults[c] == ChannelFault.None ? "good" : message._faults[c].Word());
            });
            json.WriteObject("flight", message.Flight, flight =>
            {
                json.WriteFigure("altitudeMetres", flight.AltitudeMetres, 2);
                json.WriteFigure("speedMetresPerSecond", flight.SpeedMetresPerSecond, 2);
                json.WriteFigure("climbMetresPerSecond", flight.ClimbMetresPerSecond, 2);
                json.WriteFigure("latitudeDegrees", flight.LatitudeDegrees, 7);
                json.WriteFigure("longitudeDegrees", flight.LongitudeDegrees, 7);
                json.WriteFigure("rollDegrees", flight.RollDegrees, 1);
                json.WriteFigure("pitchDegrees", flight.PitchDegrees, 1);
                json.WriteFigure("headingDegrees", flight.HeadingDegrees, 1);
                json.WriteFigure("deviationMetres", flight.DeviationMetres, 1);
                json.WriteFlag("onGround", flight.OnGround);
                json.WriteFlag("autopilot", flight.Autopilot);
            });
            json.WriteBoolean("simulated", message._simulated);
        });
    }
}
