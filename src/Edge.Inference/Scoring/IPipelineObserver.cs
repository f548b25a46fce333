using Edge.Dsp.Frames;
using Edge.Inference.Alerts;

namespace Edge.Inference.Scoring;

/// <summary>Called on the pipeline's own thread, so a live observer must neither block nor allocate.</summary>
public interface IPipelineObserver
{
    /// <summary>Six times a second. The frame is only lent.</summary>
    void OnFrame(Frame frame)
    {
    }

    /// <summary>The alert has changed. It comes before the tick that changed it.</summary>
    void OnAlert(AlertStatus alert)
    {
    }

    /// <summary>It comes before the next shift's scorer is chosen.</summary>
    void OnShiftEnded()
    {
    }

    void OnTick(in Tick tick);

    /// <summary>The alert is as it was, but it has been escalated, taken or answered.</summary>
    internal void OnCallChanged()
    {
    }
}
