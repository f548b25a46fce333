using Edge.Host.Daemon.Estimates;
using Edge.Host.Daemon.Shifts;
using Edge.Inference.Training;

namespace Edge.Host.Daemon;

/// <summary>Who is at the console, and what they are doing. Only the pipeline's thread touches it.</summary>
internal sealed class Duty
{
    public string? Operator { get; set; }

    public OpenShift? Shift { get; set; }

    public EstimateReadings Estimates { get; set; }

    public CalibrationStep? Calibration { get; set; }
}
