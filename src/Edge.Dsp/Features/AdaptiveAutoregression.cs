using System.Numerics;

namespace Edge.Dsp.Features;

/// <summary>
/// Adaptive autoregressive (AAR) coefficients of four series at once, one to a lane, by a Kalman update (Park et al.
/// 2021, 3.2.2). The process noise is 0.003 times the mean of the state variances.
/// </summary>
public sealed class AdaptiveAutoregression
{
    public const int Series = 4;

    private const float UpdateCoefficient = 0.003f;

    // A series that says nothing new would otherwise let the state variances grow without bound.
    private const float MaxMeanVariance = 1;

    // A perfectly predictable series would make the update so sharp that rounding leaves the covariance indefinite.
    private const float MinInnovationVariance = 1e-4f, MinInnovationShare = 1e-3f;

    private readonly int _order;
    private readonly Vector4[] _coefficients, _past, _gain, _covariance;
    private Vector4 _innovationVariance;

    public AdaptiveAutoregression(int order)
    {
        _order = order;
        (_coefficients, _past, _gain) = (new Vector4[order], new Vector4[order], new Vector4[order]);
        _covariance = new Vector4[order * order];
        Reset();
    }

    public void Reset()
    {
        Array.Clear(_coefficients);
        Array.Clear(_past);
        Array.Clear(_covariance);
        for (int i = 0; i < _order; i++)
            _covariance[i * _order + i] = Vector4.One;
        _innovationVariance = Vector4.One;
    }

    /// <summary>Takes the next value of each series, and writes the coefficients lag by lag, four to a lag.</summary>
    public void Update(Vector4 value, Span<float> coefficients)
    {
        Vector4 error = value, predictedVariance = Vector4.Zero, energy = Vector4.Zero;
        for (int i = 0; i < _order; i++)
        {
            Vector4 gain = Vector4.Zero;
            for (int j = 0; j < _order; j++)
                gain += _covariance[i * _order + j] * _past[j];
            _gain[i] = gain;
            error -= _coefficients[i] * _past[i];
            predictedVariance += gain * _past[i];
            energy += _past[i] * _past[i];
        }
        _innovationVariance += UpdateCoefficient * (error * error - _innovationVariance);
        _innovationVariance = Vector4.Max(_innovationVariance, new Vector4(MinInnovationVariance));
        Vector4 innovation = Vector4.Max(_innovationVariance, MinInnovationShare * energy);
        Vector4 weight = Vector4.One / (Vector4.Max(predictedVariance, Vector4.Zero) + innovation), trace = Vector4.Zero;

        for (int i = 0; i < _order; i++)
        {
            _coefficients[i] += _gain[i] * weight * error;
            _coefficients[i].CopyTo(coefficients[(i * Series)..]);
            for (int j = 0; j < _order; j++)
                _covariance[i * _order + j] -= _gain[i] * _gain[j] * weight;
            trace += _covariance[i * _order + i];
        }

        Vector4 mean = trace / _order;
        Vector4 noise = UpdateCoefficient * Vector4.ConditionalSelect(Vector4.LessThan(mean, new Vector4(MaxMeanVariance)), mean, Vector4.Zero);
        for (int i = _order - 1; i >= 0; i--)
        {
            _covariance[i * _order + i] += noise;
            _past[i] = i == 0 ? value : _past[i - 1];
        }
    }
}
