using Edge.Config.Sections;
using Edge.Device.Outputs;
using Edge.Device.Outputs.Gpio;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;

namespace Edge.Host.Daemon;

/// <summary>Joins the settings and the ladder to the panel.</summary>
internal static class Panels
{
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

    /// <summary>On a terminal, Enter is the console panel's button.</summary>
    public static void ListenForEnter(IPanel panel)
    {
        if (panel is not ConsolePanel console || Console.IsInputRedirected)
            return;
        new Thread(() =>
        {
            using Stream keys = Console.OpenStandardInput();
            while (keys.Read(new byte[256]) > 0)
                console.Press();
        })
        { Name = "keyboard", IsBackground = true }.Start();
    }
}
