using Edge.Config.Sections;
using Edge.Device.Outputs;
using Edge.Device.Outputs.Gpio;
using Edge.Inference.Alerts;
using Edge.Station.Diagnostics;

namespace Edge.Station.Outputs;

/// <summary>Joins the settings and the ladder to the panel.</summary>
internal static class Panels
{
    private static ConsolePanel? _keyboardPanel;

    public static IPanel Open(OutputSettings settings, Log log, TimeProvider time)
    {
        if (settings.Kind == OutputKind.Gpio)
            return new GpioPanel(WiringOf(settings), time);
        var console = new ConsolePanel(log.Info);
        ListenForEnter(console);
        return console;
    }

    public static PanelWiring WiringOf(OutputSettings settings) => new(
        settings.Chip, settings.GreenPin, settings.BluePin, settings.AmberPin, settings.RedPin, settings.ButtonPin, settings.BuzzerPin,
        settings.Buzzer == BuzzerKind.Passive);

    public static Indication IndicationOf(in WatchStatus watch) => new(
        watch.Alert.Level switch
        {
            AlertLevel.Advisory => Cue.Advisory,
            AlertLevel.Caution => Cue.Caution,
            AlertLevel.Warning => Cue.Warning,
            AlertLevel.CheckHeadset => Cue.CheckHeadset,
            _ => watch.IsGreen ? Cue.Attentive : Cue.Unwatched,
        },
        watch.Alert.Acknowledged);

    /// <summary>On a terminal, Enter is the console panel's button. One thread serves each panel in turn.</summary>
    private static void ListenForEnter(ConsolePanel console)
    {
        if (Console.IsInputRedirected || Interlocked.Exchange(ref _keyboardPanel, console) is not null)
            return;
        new Thread(() =>
        {
            using Stream keys = Console.OpenStandardInput();
            while (keys.Read(new byte[256]) > 0)
                Volatile.Read(ref _keyboardPanel)?.Press();
        })
        { Name = "keyboard", IsBackground = true }.Start();
    }
}
