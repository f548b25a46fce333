using System.CommandLine;
using System.Text;
using Edge.Config.Sections;
using Edge.Device.Headsets;
using Edge.Device.Headsets.Supervision;
using Edge.Host.Terminal;
using Spectre.Console;

namespace Edge.Host.Commands.Headset;

internal sealed class MonitorCommand
{
    private static readonly TimeSpan ScreenPeriod = TimeSpan.FromSeconds(0.5), LinePeriod = TimeSpan.FromSeconds(1);

    private readonly ConfigArgument _config = new();
    private readonly Option<int?> _seconds =
        Options.Number("--seconds", "N", "Stop after this long. Without it, Ctrl+C stops.", 1, 24 * 3600);
    private readonly Option<bool> _json = new("--json") { Description = "Print one JSON object a second." };

    public static Command Create()
    {
        var monitor = new MonitorCommand();
        Command command = new Command("monitor", "Show the quality of each electrode, live, for fitting the headset.")
            .With([monitor._config.Option, monitor._seconds, monitor._json]);
        command.SetAction(monitor.Run);
        return command;
    }

    private int Run(ParseResult line)
    {
        HeadsetSettings settings = HeadsetCommand.ReadChosen(_config, line);
        using var stop = new StopSignals();
        using ISignalFeed feed = HeadsetMakes.Open(settings, TimeProvider.System);
        bool gotSignal = false;
        void ShowEvery(TimeSpan period, Action<FittingView> show)
        {
            IEnumerable<FittingView> views = Watch(feed, settings.Kind == HeadsetKind.Simulated, period, TimeProvider.System, stop.Token);
            foreach (FittingView view in line.GetValue(_seconds) is { } seconds ? views.Take((int)(seconds / period.TotalSeconds)) : views)
            {
                gotSignal |= view.Link.State == LinkState.Connected;
                show(view);
            }
        }

        if (line.GetValue(_json))
            ShowEvery(LinePeriod, view => Console.WriteLine(Encoding.UTF8.GetString(view.ToJson())));
        else if (Console.IsOutputRedirected || !AnsiConsole.Profile.Capabilities.Ansi || AnsiConsole.Profile.Width < 20)
            ShowEvery(LinePeriod, view => Console.WriteLine(view.ToLine()));
        else
        {
            // The terminal echoes ^C after the last line, which must not wrap.
            AnsiConsole.Profile.Width -= 3;
            AnsiConsole.Live(new Text("Connecting..."))
                .Start(screen => ShowEvery(ScreenPeriod, view => screen.UpdateTarget(view.ToScreen())));
        }
        return gotSignal ? Cli.Success : Cli.Failure;
    }

    internal static IEnumerable<FittingView> Watch(ISignalFeed feed, bool simulated, TimeSpan period, TimeProvider time,
        CancellationToken stop)
    {
        var fitting = new Fitting();
        long began = time.GetTimestamp();
        for (TimeSpan due = period; !stop.IsCancellationRequested && feed.Deliver(fitting, period / 10);)
        {
            if (time.GetElapsedTime(began) < due)
                continue;
            due += period;
            LinkStatus link = feed.Link;
            // An electrode must not go on looking good once its signal has stopped.
            if (link.State != LinkState.Connected)
                fitting.Gap(0);
            yield return new FittingView(link, (feed as HeadsetSupervisor)?.Statistics ?? default, fitting.Electrodes, simulated);
        }
    }
}
