using System.Numerics.Tensors;
using Edge.Inference.Learning;

namespace Edge.Inference.Drowsiness.Network;

/// <summary>One direction of a Bi-LSTM layer (Jeong et al. 2019, equations 1-6). The gates are in PyTorch's order: i, f, g, o.</summary>
internal sealed class LstmPass
{
    private readonly PackedMatrix _fromInput, _fromState;
    private readonly float[] _bias, _cell;
    private readonly int _inputs, _units;
    private readonly bool _backward;

    public LstmPass(Parameters parameters, string name, int inputs, int units, bool backward)
    {
        float[] Get(string part, int width) => parameters.Get($"{name}.{part}_l0{(backward ? "_reverse" : "")}", 4 * units * width);
        (_inputs, _units, _backward, _cell) = (inputs, units, backward, new float[units]);
        _fromInput = Layer.Linear(Get("weight_ih", inputs), inputs);
        _fromState = Layer.Linear(Get("weight_hh", units), units);
        _bias = [.. Get("bias_ih", 1).Zip(Get("bias_hh", 1), (a, b) => a + b)];
    }

    /// <summary>Fills this direction's half of each output row. The scratch holds the gates of every step.</summary>
    public void Apply(ReadOnlySpan<float> input, int times, Span<float> scratch, Span<float> output)
    {
        int n = _units;
        Layer.Repeat(_bias, times, scratch);
        _fromInput.Accumulate(input, _inputs, times, scratch);
        Span<float> cell = _cell, state = default;
        cell.Clear();
        for (int step = 0; step < times; step++)
        {
            int t = _backward ? times - 1 - step : step;
            Span<float> gates = scratch.Slice(t * 4 * n, 4 * n), candidate = gates.Slice(2 * n, n);
            if (step > 0)
                _fromState.Accumulate(state, n, 1, gates);
            TensorPrimitives.Sigmoid(gates[..(2 * n)], gates[..(2 * n)]);
            TensorPrimitives.Sigmoid(gates[(3 * n)..], gates[(3 * n)..]);
            Tanh(candidate, candidate);
            TensorPrimitives.Multiply(cell, gates.Slice(n, n), cell);
            TensorPrimitives.MultiplyAdd(candidate, gates[..n], cell, cell);
            state = output.Slice((2 * t + (_backward ? 1 : 0)) * n, n);
            Tanh(cell, state);
            TensorPrimitives.Multiply(state, gates[(3 * n)..], state);
        }
    }

    // As 2·sigmoid(2x) - 1, which stays finite however large x is.
    private static void Tanh(ReadOnlySpan<float> x, Span<float> result)
    {
        TensorPrimitives.Add(x, x, result);
        TensorPrimitives.Sigmoid(result, result);
        TensorPrimitives.Add(result, result, result);
        TensorPrimitives.Subtract(result, 1f, result);
    }
}
