using Edge.Inference.Labels;
using static Edge.Inference.Labels.TaskDifficulty;

namespace Edge.Inference.Tests.Labels;

public sealed class TaskLabellerTests
{
    [Fact]
    public void Hard_tasks_are_attentive_and_easy_ones_are_not()
    {
        Labelling labels = TaskLabeller.Label([new(10, Hard), new(70, Easy), new(130, None)], endSeconds: 150);
        LabelSpan[] expected =
        [
            new(0, 10, SpanKind.NoTask), new(10, 15, SpanKind.Settling), new(15, 70, SpanKind.Attentive),
            new(70, 75, SpanKind.Settling), new(75, 130, SpanKind.Inattentive), new(130, 150, SpanKind.NoTask),
        ];
        Assert.Equal(expected, labels.Spans);
    }

    [Fact]
    public void Markers_may_be_repeated_corrected_out_of_order_or_outside_the_shift() => Assert.Equal(
        [new(0, 50, SpanKind.Attentive), new(50, 57, SpanKind.Settling), new LabelSpan(57, 100, SpanKind.Inattentive)],
        TaskLabeller.Label([new(52, Easy), new(500, Hard), new(20, Easy), new(20, Hard), new(-30, Hard), new(50, Easy), new(51, Hard)], 100)
            .Spans);

    [Fact]
    public void No_markers_give_no_labels() => Assert.Equal("no-task", Assert.Single(TaskLabeller.Label([], 60).Spans).Reason);

    [Fact]
    public void A_marker_without_a_time_is_named() => Assert.Contains(
        "marker 2", Assert.Throws<InvalidDataException>(() => TaskLabeller.Label([new(1, Hard), new(double.NaN, Easy)], 60)).Message);

    [Theory]
    [InlineData(" Difficult ", Hard)]
    [InlineData("easy", Easy)]
    [InlineData("END", None)]
    [InlineData("2", null)]
    public void Difficulty_is_a_word(string text, TaskDifficulty? expected) =>
        Assert.Equal(expected, TaskLabeller.TryParseDifficulty(text, out TaskDifficulty difficulty) ? difficulty : null);
}
