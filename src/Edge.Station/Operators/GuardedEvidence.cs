using Edge.Dsp.Frames;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;

namespace Edge.Station.Operators;

/// <summary>A source that throws says nothing for that second, and is tried again in the next. The others, and the alerts, go on.</summary>
internal sealed class GuardedEvidence(IEvidence inner, Action<Exception> report) : IEvidence
{
    private bool _hasFailed;

    public bool NeedsSpectrum => inner.NeedsSpectrum;

    public void Samples(ReadOnlySpan<float> microvolts) => Try(microvolts, static (source, samples) => source.Samples(samples));

    public void Contact(ReadOnlySpan<float> quality) => Try(quality, static (source, contact) => source.Contact(contact));

    public void Gap() => Try(0, static (source, _) => source.Gap());

    public void Save(List<float> memory) => Try(memory, static (source, list) => source.Save(list));

    public bool Add(Frame frame)
    {
        try
        {
            return _hasFailed || inner.Add(frame);
        }
        catch (Exception failure)
        {
            Fail(failure);
            return true;
        }
    }

    public Assessment Assess(in Moment moment, ref Readings readings)
    {
        try
        {
            return _hasFailed ? default : inner.Assess(moment, ref readings);
        }
        catch (Exception failure)
        {
            report(failure);
            return default;
        }
        finally
        {
            _hasFailed = false;
        }
    }

    private void Try<T>(T argument, Action<IEvidence, T> call)
        where T : allows ref struct
    {
        try
        {
            if (!_hasFailed)
                call(inner, argument);
        }
        catch (Exception failure)
        {
            Fail(failure);
        }
    }

    private void Fail(Exception failure)
    {
        _hasFailed = true;
        report(failure);
    }
}
