using Edge.Config.Sections;
using Edge.Device.Outputs;
using Edge.Device.Outputs.Gpio;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;

namespace Edge.Host.Daemon;

/// <summary>Joins the settings and the ladder to the panel.</summary>
internal static class Panels
{
    private static ConsolePanel? _keyboardPanel;

    public static IPanel Open(OutputSettings settings, Log log, TimeProvider time) =>
        settings.Kind == OutputKind.Gpio ? new GpioPanel(WiringOf(settings), time) : new ConsolePanel(log.Info);

    public static PanelWiring WiringOf(OutputSettings settings) => new(
        settings.Chip, settings.GreenPin, settings.BluePin, settings.AmberPin, settings.RedPin, settings.ButtonPin, settings.BuzzerPin,
        settings.Buzzer == BuzzerKind.Passive);

    /// <summary>Green means watched and attentive, and nothing less.</summary>
    public static Indication IndicationOf(in Tick tick) => new(
        tick.Alert.Level switch
        {
            AlertLevel.Advisory => Cue.Advisory,
            AlertLevel.Caution => Cue.Caution,
            AlertLevel.Warning => Cue.Warning,
            AlertLevel.CheckHeadset => Cue.CheckHeadset,
            _ => tick.Armed && tick.Verdict.State == AttentionState.Attentive ? Cue.Attentive : Cue.Unwatched,
        },
        tick.Alert.Acknowledged);

    /// <summary>On a terminal, Enter is the console panel's button. One thread serves each panel in turn.</summary>
    public static void ListenForEnter(IPanel panel)
    {
        if (panel is not ConsolePanel console || Console.IsInputRedirected || Interlocked.Exchange(ref _keyboardPanel, console) is not null)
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
