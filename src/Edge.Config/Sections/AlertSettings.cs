using Edge.Config.Reading;

namespace Edge.Config.Sections;

public sealed class AlertSettings
{
    internal AlertSettings(Section keys)
    {
        CautionAfterSeconds = keys.Whole("caution_after_s", 5, 0, 3600, "Seconds of unanswered inattention before the amber light and two beeps.");
        WarningAfterSeconds = keys.Whole("warning_after_s", 15, 1, 3600, "Seconds of unanswered inattention before the red light and repeating tone.");
        keys.Require(
            WarningAfterSeconds > CautionAfterSeconds,
            $"alerts.warning_after_s ({WarningAfterSeconds}) must be more than alerts.caution_after_s ({CautionAfterSeconds}).",
            "warning_after_s", "caution_after_s");
        CheckHeadsetAfterSeconds = keys.Whole("check_headset_after_s", 15, 3, 300, "Seconds of unusable signal, during a shift, before check-headset.");
        SilenceSeconds = keys.Whole("silence_s", 30, 5, 300, "How long a first acknowledgement silences a sound, or an answered advisory rests.");
        EnterProbability = keys.Number("enter_probability", 0.6, 0.05, 0.99, "An attentive operator becomes inattentive at this probability.");
        LeaveProbability = keys.Number("leave_probability", 0.4, 0.01, 0.95, "An inattentive operator becomes attentive below this probability.");
        keys.Require(
            LeaveProbability < EnterProbability,
            "alerts.leave_probability must be less than alerts.enter_probability, or the state would chatter.",
            "leave_probability", "enter_probability");
        NoCalibration = keys.Flag("no_calibration", true, "Watch for a rise of alpha or theta above the shift's baseline, which needs no calibration.");
        RemoteAck = keys.Flag("remote_ack", true, "Whether an alert can be acknowledged over MQTT and from displays, as well as by the button.");
        Shadow = keys.Flag("shadow", false, "Shadow mode: give and record verdicts, and raise no alert.");
        TimedCheckSeconds = 60 * keys.Whole("timed_check_min", 0, 0, 240, "Raise an advisory after this long with no answer of any kind. 0 never does.");
        OverridesThreshold = keys.IsSet("enter_probability") || keys.IsSet("leave_probability");
    }

    public int CautionAfterSeconds { get; }

    public int WarningAfterSeconds { get; }

    public int CheckHeadsetAfterSeconds { get; }

    public int SilenceSeconds { get; }

    public double EnterProbability { get; }

    public double LeaveProbability { get; }

    public bool NoCalibration { get; }

    public bool RemoteAck { get; }

    public bool Shadow { get; }

    internal int TimedCheckSeconds { get; }

    /// <summary>Whether the file sets a probability, which then overrides a model's own threshold.</summary>
    internal bool OverridesThreshold { get; }
}
