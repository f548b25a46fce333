using Edge.Dsp.Signals;
using Edge.Inference.Scoring;
using Edge.Station.Recording;

namespace Edge.Station.Running;

/// <summary>Gives the headset's signal to the recorder and the probes, and then to the pipeline, whose tick they must be ready for.</summary>
internal sealed class SignalInput(Pipeline pipeline, ShiftRecorder recorder, ISignalSink? probes) : ISignalSink
{
    public void Open(SignalLayout layout)
    {
        recorder.Open(layout);
        probes?.Open(layout);
        pipeline.Open(layout);
    }

    public void Samples(ReadOnlySpan<float> microvolts)
    {
        recorder.Samples(microvolts);
        probes?.Samples(microvolts);
        pipeline.Samples(microvolts);
    }

    public void Gap(double seconds)
    {
        probes?.Gap(seconds);
        pipeline.Gap(seconds);
    }

    public void Contact(ReadOnlySpan<float> quality)
    {
        probes?.Contact(quality);
        pipeline.Contact(quality);
    }
}
