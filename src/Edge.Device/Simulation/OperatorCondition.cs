namespace Edge.Device.Simulation;

/// <summary>What a simulated operator is doing at one moment.</summary>
/// <param name="Lapse">From 0 (engaged) to 1 (drifted off, with open eyes): more theta and alpha, less beta.</param>
/// <param name="LooseElectrodes">How many electrodes, from the first, pick up only mains and noise.</param>
public readonly record struct OperatorCondition(double Lapse, int LooseElectrodes = 0)
{
    /// <summary>The lids are down: no blinks, and more alpha until sleep takes it away.</summary>
    internal bool EyesShut { get; init; }

    /// <summary>From 0 (awake) to 1: slow waves, and little alpha or beta.</summary>
    internal double Sleep { get; init; }

    /// <summary>From 0 (fresh) to 1: alpha in bursts of a few seconds.</summary>
    internal double Tiredness { get; init; }

    /// <summary>Whether the operator would press the button when called.</summary>
    internal bool Answers { get; init; }
}
