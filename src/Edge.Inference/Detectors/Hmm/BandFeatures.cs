using System.Numerics;
using Edge.Dsp.Features;
using Edge.Dsp.Frames;
using Edge.Dsp.Spectra;

namespace Edge.Inference.Detectors.Hmm;

/// <summary>
/// A row of the log power of every band on every channel (NaN where the channel is bad), then the AAR coefficients of
/// the four channel-averaged bands below 20 Hz.
/// </summary>
internal sealed class BandFeatures(DetectorShape shape)
{
    private const int AarOrder = 3;

    // AAR describes movement about a level. The level is followed over this many frames and taken off.
    private const int LevelFrames = 10 * Frame.RateHz;

    private readonly AdaptiveAutoregression _aar = new(AarOrder);
    private Vector4 _level;
    private int _frames;

    public int PowerCount => shape.BandCount * shape.Channels;

    public int Width => PowerCount + AarOrder * AdaptiveAutoregression.Series;

    public void Reset()
    {
        _aar.Reset();
        _frames = 0;
    }

    public void Extract(Frame frame, Span<float> row)
    {
        frame.LogPowers[..PowerCount].CopyTo(row);
        int channels = shape.Channels;
        Vector4 sum = Vector4.Zero;
        for (int c = 0; c < channels; c++)
        {
            if (frame.IsGood(c))
            {
                sum += new Vector4(row[c], row[(int)Band.Theta * channels + c], row[(int)Band.Alpha * channels + c], row[(int)Band.LowBeta * channels + c]);
                continue;
            }
            for (int i = c; i < PowerCount; i += channels)
                row[i] = float.NaN;
        }

        Vector4 mean = sum / frame.GoodCount;
        _frames = Math.Min(_frames + 1, LevelFrames);
        _level = _frames == 1 ? mean : _level + (mean - _level) / _frames;
        _aar.Update(mean - _level, row[PowerCount..]);
    }
}
