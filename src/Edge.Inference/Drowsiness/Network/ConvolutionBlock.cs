using System.Numerics.Tensors;
using Edge.Inference.Learning;

namespace Edge.Inference.Drowsiness.Network;

/// <summary>Convolutions, pooling, batch normalisation and ELU. Values are laid out by channel, then time, then map.</summary>
internal sealed class ConvolutionBlock
{
    private const float NormEpsilon = 1e-5f;

    private readonly BlockShape _shape;
    private readonly (PackedMatrix[] ByChannel, float[] Bias)[] _layers;
    private readonly float[] _gain, _shift;

    public ConvolutionBlock(Parameters parameters, string name, BlockShape shape)
    {
        _shape = shape;
        _layers = [.. Enumerable.Range(0, shape.Layers).Select(i =>
        {
            int inputs = i == 0 ? shape.Inputs : shape.Maps;
            float[] weights = parameters.Get($"{name}.convs.{i}.weight", shape.Maps * inputs * shape.Channels * shape.Times);
            PackedMatrix[] byChannel = [.. Enumerable.Range(0, shape.Channels).Select(channel => new PackedMatrix(shape.Times * inputs, shape.Maps,
                (k, map) => weights[((map * inputs + k % inputs) * shape.Channels + channel) * shape.Times + k / inputs]))];
            return (byChannel, parameters.Get($"{name}.convs.{i}.bias", shape.Maps));
        })];

        float[] Norm(string part) => parameters.Get($"{name}.norm.{part}", shape.Maps);
        _gain = [.. Norm("weight").Zip(Norm("running_var"), (weight, variance) => weight / MathF.Sqrt(variance + NormEpsilon))];
        _shift = [.. Norm("bias").Zip(Norm("running_mean"), _gain).Select(map => map.First - map.Second * map.Third)];
        if (!_gain.All(float.IsFinite))
            throw new InvalidDataException($"its parameter '{name}.norm.running_var' is out of range.");
    }

    /// <summary>The result is left in <paramref name="values"/>, which may have changed places with <paramref name="spare"/>.</summary>
    public void Apply(ref float[] values, ref float[] spare, ref int channels, ref int times)
    {
        int maps = _shape.Maps, inputs = _shape.Inputs;
        foreach ((PackedMatrix[] byChannel, float[] bias) in _layers)
        {
            int inputRow = times * inputs;
            (channels, times) = (channels - _shape.Channels + 1, times - _shape.Times + 1);
            Layer.Repeat(bias, channels * times, spare);

            // The inputs under a kernel already lie side by side, so overlapping rows stand in for an unfolded copy.
            for (int channel = 0; channel < channels; channel++)
            {
                for (int k = 0; k < byChannel.Length; k++)
                    byChannel[k].Accumulate(values.AsSpan((channel + k) * inputRow), inputs, times, spare.AsSpan(channel * times * maps));
            }
            (values, spare, inputs) = (spare, values, maps);
        }

        channels = Pool(values, channels, times * maps);
        for (int at = 0; at < channels * times * maps; at += maps)
            TensorPrimitives.MultiplyAdd(values.AsSpan(at, maps), _gain, _shift, values.AsSpan(at, maps));
        Layer.Elu(values.AsSpan(0, channels * times * maps), spare);
    }

    private int Pool(Span<float> values, int channels, int row)
    {
        if (_shape.Averages)
        {
            for (int channel = 1; channel < channels; channel++)
                TensorPrimitives.Add(values[..row], values.Slice(channel * row, row), values[..row]);
            TensorPrimitives.Divide(values[..row], channels, values[..row]);
            return 1;
        }
        for (int pair = 0; _shape.MaxPool == 2 && pair < channels / 2; pair++)
            TensorPrimitives.Max(values.Slice(2 * pair * row, row), values.Slice((2 * pair + 1) * row, row), values.Slice(pair * row, row));
        return channels / _shape.MaxPool;
    }
}
