using Edge.Inference.Evaluation;
using Edge.Inference.Models;
using Edge.Inference.Training;
using static Edge.Inference.Tests.Support.Signals;

namespace Edge.Inference.Tests.Training;

public class SuccessionTests
{
    private static readonly Model Perfect = SimulatedModel();
    private static readonly Model Fair = Perfect with { Skill = new(new Confusion(16, 4, 4, 16)) },
        Poor = Perfect with { Skill = new(new Confusion(5, 5, 5, 5)) };

    [Fact]
    public void A_model_takes_over_only_when_it_is_skilled_and_no_worse()
    {
        Assert.True(Succession.Decide(Fair, null, null).Replaces);
        Assert.True(Succession.Decide(Perfect, Perfect, null).Replaces);
        Assert.Contains("worse than the old one", Succession.Decide(Fair, Perfect, null).Reason);
        Assert.Contains("under the 0.70 needed", Succession.Decide(Poor, null, null).Reason);
        Assert.False(Succession.Decide(Perfect with { Simulated = true }, Fair, null).Replaces);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_old_model_that_fails_on_todays_signal_cannot_rest_on_its_old_figure(bool hasChanged)
    {
        var today = new TrainingSet();
        Simulated(40, _ => 0).PlayInto(today.Collect(inattentive: hasChanged, keepSpectrum: false));
        Simulated(40, _ => 1).PlayInto(today.Collect(inattentive: !hasChanged, keepSpectrum: false));

        Assert.Equal(hasChanged, Succession.Decide(Fair, Perfect, today).Replaces);
    }
}
