using Spectre.Console;

namespace Edge.Host.Terminal;

internal static class ProgressBar
{
    /// <summary>Runs work that reports its share done, with a bar on standard error when that is a terminal.</summary>
    public static T Run<T>(string title, Func<Action<double>, T> work)
    {
        if (Console.IsErrorRedirected)
            return work(_ => { });
        return AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(Console.Error) })
            .Progress().AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn(), new PercentageColumn(), new RemainingTimeColumn())
            .Start(context =>
            {
                ProgressTask task = context.AddTask(Markup.Escape(Notice.Printable(title)), maxValue: 1);
                return work(done => task.Value = done);
            });
    }

    public static void Run(string title, Action<Action<double>> work) => Run(title, progress =>
    {
        work(progress);
        return true;
    });

    /// <summary>Reports one of <paramref name="count"/> equal steps as a share of the whole.</summary>
    public static Action<double> Step(this Action<double> whole, int index, int count) => done => whole((index + done) / count);
}
