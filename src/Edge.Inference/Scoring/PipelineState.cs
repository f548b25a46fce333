using Edge.Dsp.Signals;
using Edge.Inference.Alerts;

namespace Edge.Inference.Scoring;

/// <summary>A saved <see cref="Pipeline"/>: the watch, and what each source had learned on these channels.</summary>
internal sealed class PipelineState
{
    public WatchState Watch { get; set; } = new();

    public SignalLayout? Layout { get; set; }

    public Dictionary<string, List<float>> Memories { get; set; } = [];

    public PipelineState Copy()
    {
        var copy = new PipelineState { Layout = Layout, Memories = Memories.ToDictionary(pair => pair.Key, pair => pair.Value.ToList()) };
        Watch.CopyTo(copy.Watch);
        return copy;
    }
}
