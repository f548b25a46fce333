using Edge.Inference.Alerts;

namespace Edge.Inference.Tests.Alerts;

public class AnswerTests
{
    private readonly WatchStory _pilot = new();

    public AnswerTests() => _pilot.Attends(1);

    [Fact]
    public void An_answered_advisory_goes_out_without_a_sound_and_each_further_rest_is_half_as_long()
    {
        int Rest()
        {
            _pilot.Drifts(2);
            Assert.Equal(AckOutcome.Answered, _pilot.Presses());
            Assert.True(_pilot.Status is { IsGreen: false, Alert: { Level: AlertLevel.None, Cause: AlertCause.Answered } });
            return Enumerable.Range(1, 100).First(_ => _pilot.Drifts(1).Level == AlertLevel.Advisory);
        }

        Assert.Equal([30, 15, 10, 10, 10, 10], [Rest(), Rest(), Rest(), Rest(), Rest(), Rest()]);
    }

    [Fact]
    public void No_number_of_prompt_answers_makes_the_box_deaf_to_shut_eyes()
    {
        for (int call = 0; call < 50; call++)
        {
            Assert.Equal(new(AlertLevel.Advisory, AlertCause.EyesClosed), _pilot.ShutsEyes(1));
            Assert.Equal(AckOutcome.Answered, _pilot.Presses());
        }
        Assert.Equal(0, _pilot.Watch.Source(1).Reluctance);
        Assert.True(_pilot.ShutsEyes(6).IsSounding);
    }

    [Fact]
    public void A_second_closure_in_one_call_ends_a_silence_too()
    {
        _pilot.ShutsEyes(20);
        _pilot.Presses();
        Assert.False(_pilot.ShutsEyes(2).IsSounding);
        Assert.False(_pilot.Drifts(4).IsSounding);
        Assert.True(_pilot.ShutsEyes(1).IsSounding);
    }

    [Fact]
    public void Shut_eyes_end_the_silence_that_was_bought_for_something_else()
    {
        _pilot.Drifts(20);
        _pilot.Presses();
        Assert.Equal(new(AlertLevel.Warning, AlertCause.EyesClosed), _pilot.ShutsEyes(1));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Prompt_answers_make_a_source_less_eager_unless_the_operator_is_tired_and_one_slow_answer_undoes_it(bool tired)
    {
        _pilot.Situation = _pilot.Situation with { IsFatigued = tired };
        for (int call = 0; call < 4; call++)
        {
            _pilot.Drifts(2);
            _pilot.Presses();
            _pilot.Attends(60);
        }
        Assert.Equal(!tired, _pilot.Watch.Source(0).Reluctance > 0);

        _pilot.Drifts(6);
        Assert.Equal(0, _pilot.Watch.Source(0).Reluctance);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(4, 5)]
    [InlineData(9, 11, 10)]
    [InlineData(40)]
    public void A_button_that_is_pressed_to_a_beat_answers_nothing(params int[] gapsSeconds)
    {
        for (int press = 0; press < 60; press++)
        {
            int gap = gapsSeconds[press % gapsSeconds.Length];
            if (press < 5)
                _pilot.Attends(gap);
            else
                _pilot.ShutsEyes(gap);
            Assert.NotEqual(AckOutcome.Answered, _pilot.Presses());
        }
        Assert.True(_pilot.Status is { IsEscalated: true, Alert.IsSounding: true });

        _pilot.ShutsEyes(2 * gapsSeconds.Max() + 2);
        Assert.Equal(AckOutcome.Answered, _pilot.Presses());
    }

    [Fact]
    public void Someone_who_presses_twice_for_each_call_is_still_heard()
    {
        for (int call = 0; call < 20; call++)
        {
            _pilot.Drifts(2);
            Assert.Equal(AckOutcome.Answered, _pilot.Presses());
            _pilot.Presses();
            _pilot.Attends(30);
        }
    }

    [Fact]
    public void Where_only_the_button_may_acknowledge_nothing_else_gets_round_an_advisory()
    {
        var pilot = new WatchStory(new AlertPolicy { RemoteAck = false });
        pilot.Watch.Identify("kit");
        pilot.Drifts(2);
        Assert.Equal(AckOutcome.Forbidden, pilot.Watch.Acknowledge(Responder.Cockpit));
        Assert.Contains("button", pilot.Watch.ObstacleToChange);
        Assert.Contains("button", pilot.Watch.ObstacleToCalibration(force: true));

        pilot.Presses();
        Assert.Null(pilot.Watch.ObstacleToChange ?? pilot.Watch.ObstacleToCalibration(force: false));
    }
}
