namespace Edge.Inference.Drowsiness.Network;

/// <summary>One convolution block. Its kernel spans time or channels, and pooling is always across channels.</summary>
internal readonly record struct BlockShape(int Layers, int Inputs, int Maps, int Channels, int Times, int MaxPool = 1, bool Averages = false);

/// <summary>Table 1 of Jeong et al. 2019, with the spatial blocks shrunk to fit the headset. training/dstcln.py has the same rules.</summary>
internal sealed class NetworkShape
{
    public NetworkShape(int channels, int classes, bool narrow)
    {
        int[] maps = narrow ? [8, 8, 16, 16, 32] : [32, 64, 128, 128, 256];
        int[] hidden = narrow ? [32, 32, 16, 16] : [256, 256, 128, 128];
        int[] dense = narrow ? [32, 16, classes] : [128, 64, classes];
        int fourth = channels >= 30 ? 5 : channels >= 14 ? 3 : channels >= 4 ? 2 : 1;
        int rows = channels - 3 * (fourth - 1), pool = rows % 2 == 0 ? 2 : 1;
        int fifth = rows / pool >= 7 ? 3 : rows / pool >= 4 ? 2 : 1;
        Blocks =
        [
            new(2, 1, maps[0], 1, 5), new(2, maps[0], maps[1], 1, 5), new(2, maps[1], maps[2], 1, 5),
            new(3, maps[2], maps[3], fourth, 1, pool), new(3, maps[3], maps[4], fifth, 1, Averages: true),
        ];
        Lstms = [.. hidden.Select((units, i) => (i == 0 ? maps[4] : 2 * hidden[i - 1], units))];
        Dense = [.. dense.Select((units, i) => (i == 0 ? 2 * hidden[^1] : dense[i - 1], units))];
    }

    public BlockShape[] Blocks { get; }

    public (int Inputs, int Units)[] Lstms { get; }

    public (int Inputs, int Units)[] Dense { get; }

    /// <summary>Every tensor, under PyTorch's name and with PyTorch's dimensions.</summary>
    public IEnumerable<(string Name, int[] Shape)> Tensors()
    {
        foreach ((int b, BlockShape block) in Blocks.Index())
        {
            for (int i = 0; i < block.Layers; i++)
            {
                yield return ($"blocks.{b}.convs.{i}.weight", [block.Maps, i == 0 ? block.Inputs : block.Maps, block.Channels, block.Times]);
                yield return ($"blocks.{b}.convs.{i}.bias", [block.Maps]);
            }
            foreach (string part in (string[])["weight", "bias", "running_mean", "running_var"])
                yield return ($"blocks.{b}.norm.{part}", [block.Maps]);
        }
        foreach ((int i, (int inputs, int units)) in Lstms.Index())
        {
            foreach (string direction in (string[])["l0", "l0_reverse"])
            {
                yield return ($"lstms.{i}.weight_ih_{direction}", [4 * units, inputs]);
                yield return ($"lstms.{i}.weight_hh_{direction}", [4 * units, units]);
                yield return ($"lstms.{i}.bias_ih_{direction}", [4 * units]);
                yield return ($"lstms.{i}.bias_hh_{direction}", [4 * units]);
            }
        }
        foreach ((int i, (int inputs, int units)) in Dense.Index())
        {
            yield return ($"dense.{i}.weight", [units, inputs]);
            yield return ($"dense.{i}.bias", [units]);
        }
    }
}
