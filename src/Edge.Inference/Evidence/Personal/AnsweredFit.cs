using Edge.Inference.Alerts;
using Edge.Inference.Scoring;

namespace Edge.Inference.Evidence.Personal;

/// <summary>
/// What to do about a model that keeps calling someone who answers at once, while no other source is in doubt. First its
/// threshold moves above today's scores. If that cannot help, or does not, it is set aside. A late answer undoes both.
/// </summary>
/// <param name="maySetAside">False when no other detector would keep watch.</param>
internal sealed class AnsweredFit(bool maySetAside)
{
    public const int SavedLength = 4;

    private const int AnswersToReCentre = 3, RecentSeconds = 120;

    // In log odds, above the highest recent score.
    private const float Margin = 0.5f;

    private readonly float[] _recent = new float[RecentSeconds];
    private int _next, _count, _answers;

    // The watch counts through a change of model, and the answers to the old one are not held against this one.
    private int _answersToOthers = int.MaxValue;

    public ModelFit? Fit { get; private set; }

    /// <summary>How far the threshold has moved, in log odds.</summary>
    public float Shift { get; private set; }

    /// <summary>Takes how far this second's log odds lie above the model's own threshold.</summary>
    public void Add(float excess)
    {
        _recent[_next] = excess;
        _next = (_next + 1) % RecentSeconds;
        _count = Math.Min(_count + 1, RecentSeconds);
    }

    public void Learn(in SourceRecord own)
    {
        _answersToOthers = Math.Min(_answersToOthers, own.PromptAnswers);
        bool isNewAnswer = own.PromptAnswers - _answersToOthers > _answers;
        _answers = own.PromptAnswers - _answersToOthers;
        if (_answers == 0)
        {
            Fit = null;
            Shift = 0;
        }

        // Calls that keep within the budget are no sign of a misfit, however many a long shift collects.
        if (!isNewAnswer || _answers < AnswersToReCentre || own.Reluctance == 0 || Fit == ModelFit.SetAside)
            return;
        float highest = 0;
        int above = 0;
        foreach (float excess in _recent.AsSpan(0, _count))
        {
            highest = Math.Max(highest, excess);
            above += excess >= 0 ? 1 : 0;
        }
        bool isHopeless = Fit == ModelFit.ReCentred || above * 2 > _count;
        Fit = isHopeless && maySetAside ? ModelFit.SetAside : ModelFit.ReCentred;
        Shift = Math.Max(Shift, highest + Margin);
    }

    public void Save(List<float> memory) => memory.AddRange((int?)Fit ?? -1, Shift, _answers, _answersToOthers);

    public void Restore(ReadOnlySpan<float> saved)
    {
        Fit = saved[0] < 0 ? null : (ModelFit)(int)saved[0];
        Shift = saved[1];
        _answers = (int)saved[2];
        _answersToOthers = (int)saved[3];
    }
}
