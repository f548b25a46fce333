using Edge.Device.Flight.Mavlink;
using Edge.Host.Messages;
using Edge.Host.Terminal;

namespace Edge.Host.Commands.Analysis;

internal static class TelemetryReport
{
    public static void Print(TelemetrySummary log, bool asJson)
    {
        if (log.CutShort)
            Notice.Warning("the last record is cut short, and was left out.");
        if (!asJson)
        {
            TextTable.PrintFacts(
                ("Format", "tlog (MAVLink)"),
                ("Aircraft", log.SystemId is null ? "none" : $"system {log.SystemId}, {log.Firmware}"),
                ("Length", $"{log.Seconds:0} s, of which {log.AirborneSeconds:0} s airborne and {log.AutopilotSeconds:0} s on autopilot"),
                ("Altitude", $"{TextTable.Figure(log.MinAltitudeMetres, "0")} to {TextTable.Figure(log.MaxAltitudeMetres, "0")} m"),
                ("Top speed", $"{TextTable.Figure(log.MaxSpeedMetresPerSecond, "0.0")} m/s"),
                ("Frames", $"{log.Frames.Received} received, {log.Frames.Ignored} ignored, {log.Frames.Corrupt} corrupt"));
            return;
        }
        Json.Print(json =>
        {
            json.WriteString("format", "tlog");
            json.WriteString("started", log.FirstSampleTime is { } time ? MessageFormat.Stamp(time) : null);
            json.WriteFigure("seconds", log.Seconds, 1);
            json.WriteNumber("samples", log.Samples);
            json.WriteFigure("systemId", log.SystemId);
            json.WriteString("firmware", log.Firmware);
            json.WriteFigure("airborneSeconds", log.AirborneSeconds, 1);
            json.WriteFigure("autopilotSeconds", log.AutopilotSeconds, 1);
            json.WriteFigure("minAltitudeMetres", log.MinAltitudeMetres, 2);
            json.WriteFigure("maxAltitudeMetres", log.MaxAltitudeMetres, 2);
            json.WriteFigure("maxSpeedMetresPerSecond", log.MaxSpeedMetresPerSecond, 2);
            json.WriteNumber("clockJumps", log.ClockJumps);
            json.WriteObject("frames", () =>
            {
                json.WriteNumber("received", log.Frames.Received);
                json.WriteNumber("ignored", log.Frames.Ignored);
                json.WriteNumber("corrupt", log.Frames.Corrupt);
            });
        });
    }
}
