using System.Numerics.Tensors;
using Edge.Dsp.Epochs;
using Edge.Dsp.Frames;
using Edge.Dsp.Spectra;
using Edge.Inference.Learning;

namespace Edge.Inference.Drowsiness;

/// <summary>An epoch as the standardised log power of six bands per channel.</summary>
internal sealed class BandPowerRows(Parameters parameters, int channels)
{
    private const string Name = "bands";

    private readonly Standardiser _standardiser = Standardiser.Load(parameters, Name, Bands.Tiling * channels);
    private readonly float[] _row = new float[Bands.Tiling * channels];

    /// <summary>Learns the scale, saves it in <paramref name="fitted"/>, and gives the scaled rows of evenly spread usable epochs.</summary>
    public static (int Level, float[] Row)[] Fit(RatedSet set, int maxSecondsPerLevel, Parameters fitted)
    {
        int width = Bands.Tiling * set.Channels.Count;
        (int Level, float[] Row)[] rows = [.. set.Stretches.GroupBy(stretch => stretch.Level).SelectMany(level =>
        {
            Epoch[] usable = [.. level.SelectMany(stretch => stretch.Epochs).Where(epoch => epoch.IsUsable)];
            return usable.Where((_, i) => i % (usable.Length / maxSecondsPerLevel + 1) == 0).Select(e => (level.Key, Read(e.Frame, new float[width])));
        })];
        int drowsy = Kss.LevelOf(Kss.LowestDrowsy, set.Classes);
        var standardiser = Standardiser.Fit(new Examples(rows.Select(r => (r.Row, r.Level >= drowsy))));

        // A channel that is bad mostly on one side would teach the model that a loose electrode is a state of mind.
        for (int i = 0; i < width; i++)
        {
            if (rows.GroupBy(r => r.Level >= drowsy).Any(side => side.Count(r => float.IsNaN(r.Row[i])) > 0.4 * side.Count()))
                standardiser.Gain[i] = 0;
        }
        standardiser.Save(fitted, Name);
        foreach ((_, float[] row) in rows)
            Scale(standardiser, row);
        return rows;
    }

    /// <summary>The row is only lent.</summary>
    public float[] Of(Epoch epoch)
    {
        Scale(_standardiser, Read(epoch.Frame, _row));
        return _row;
    }

    private static float[] Read(Frame frame, float[] row)
    {
        for (int i = 0; i < row.Length; i++)
            row[i] = frame.IsGood(i % frame.ChannelCount) ? frame.LogPowers[i] : float.NaN;
        return row;
    }

    // A bad channel is put midway between alert and drowsy, where it says nothing.
    private static void Scale(Standardiser standardiser, Span<float> row)
    {
        standardiser.Apply(row, row);
        foreach (ref float value in row)
            value = float.IsNaN(value) ? 0 : value;
        TensorPrimitives.Clamp<float>(row, -5, 5, row);
    }
}
