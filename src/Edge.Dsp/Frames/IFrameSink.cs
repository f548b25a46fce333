namespace Edge.Dsp.Frames;

public interface IFrameSink
{
    /// <summary>A sixth of a second of signal has passed.</summary>
    /// <param name="frame">Only lent. Null until a whole second has come since the start or the last gap.</param>
    void OnFrame(Frame? frame);
}
