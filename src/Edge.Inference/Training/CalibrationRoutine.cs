namespace Edge.Inference.Training;

public enum CalibrationPhase
{
    Ready,
    Engaged,
    Idle,
    Training,
    Done,
    Failed,
}

/// <summary>Where a calibration stands. When it is over, the instruction is the outcome in words.</summary>
public readonly record struct CalibrationStep(CalibrationPhase Phase, string Instruction, int SecondsLeft = 0, int Block = 0);

/// <summary>Four minutes of engaged and idle blocks. They alternate, so that slow drift in the electrodes cannot pass for skill.</summary>
public static class CalibrationRoutine
{
    public const int Blocks = 6;

    private const int ReadySeconds = 10, BlockSeconds = 40;

    // The operator is still reading the instruction, and changing over.
    private const int SettleSeconds = 5;

    private static readonly string[] Tasks =
    [
        "Concentrate: count down from 900 in sevens, silently and as fast as you can. Keep your jaw loose.",
        "Concentrate: count down from 1,000 in thirteens, silently and as fast as you can. Keep your jaw loose.",
        "Concentrate: go silently through your emergency checklist, step by step. Keep your jaw loose.",
    ];

    public static CalibrationStep At(int second)
    {
        if (second < ReadySeconds)
            return new(CalibrationPhase.Ready, "Sit as you do when flying, and keep your eyes open throughout.", ReadySeconds - second);
        (int block, int into) = Math.DivRem(second - ReadySeconds, BlockSeconds);
        return block >= Blocks ? new(CalibrationPhase.Training, "Training your model.", 0, Blocks)
            : block % 2 == 0 ? new(CalibrationPhase.Engaged, Tasks[block / 2], BlockSeconds - into, block + 1)
            : new(CalibrationPhase.Idle, "Let go: rest your gaze on the screen, and let your mind wander.", BlockSeconds - into, block + 1);
    }

    /// <summary>Whether the second is to be learned from.</summary>
    public static bool IsSettled(CalibrationStep step) =>
        step.Phase is CalibrationPhase.Engaged or CalibrationPhase.Idle && step.SecondsLeft <= BlockSeconds - SettleSeconds;
}
