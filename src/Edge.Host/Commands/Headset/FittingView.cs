using Edge.Device.Headsets;
using Edge.Device.Headsets.Supervision;
using Edge.Dsp.Quality;
using Edge.Host.Messages;
using Edge.Host.Terminal;
using Spectre.Console;
using Spectre.Console.Rendering;

namespace Edge.Host.Commands.Headset;

/// <summary>One moment of <c>headset monitor</c>, as a screen, a line or JSON. Nothing is told by colour alone.</summary>
internal sealed record FittingView(LinkStatus Link, LinkStatistics Statistics, IReadOnlyList<ElectrodeFit> Electrodes, bool Simulated)
{
    private const int BarCells = 12;

    private string[] Bad => [.. Electrodes.Where(electrode => electrode.Fault != ChannelFault.None).Select(electrode => electrode.Name)];

    private string LinkSummary => string.Join(", ", new[]
    {
        Simulated ? "SIMULATED" : null,
        Link.State.Word(),
        Link.BatteryPercent is { } percent ? $"battery {percent}%" : null,
        Statistics.TrueRateHz is { } rate ? $"{rate:0.0} Hz, {Statistics.RecentLoss * 100:0.0}% lost" : null,
        Statistics.UnknownBlocks > 0 ? $"{Statistics.UnknownBlocks} unknown blocks" : null,
    }.OfType<string>());

    private string Verdict => Notice.Printable(
        Link.Fault ?? (Electrodes.Count == 0 ? "Waiting for signal." : Bad.Length == 0 ? "Every electrode is good."
            : $"Adjust {string.Join(", ", Bad)}."));

    public string ToLine() => $"{LinkSummary}: {Verdict}";

    public byte[] ToJson() => Json.Object(json =>
    {
        json.WriteString("link", Link.State.Word());
        json.WriteString("fault", Link.Fault);
        json.WriteFigure("battery", Link.BatteryPercent);
        json.WriteFigure("trueRateHz", Statistics.TrueRateHz, 2);
        json.WriteFigure("loss", Statistics.RecentLoss);
        json.WriteNumber("unknownBlocks", Statistics.UnknownBlocks);
        json.WriteBoolean("simulated", Simulated);
        json.WriteObjects("electrodes", Electrodes, electrode =>
        {
            json.WriteString("name", electrode.Name);
            json.WriteFigure("quality", electrode.Quality, 2);
            json.WriteFigure("microvolts", electrode.Microvolts, 1);
            json.WriteString("fault", electrode.Fault == ChannelFault.None ? null : electrode.Fault.Word());
        });
    });

    public IRenderable ToScreen()
    {
        var table = new Table().Border(TableBorder.None).AddColumns("Electrode", "Where", "Quality", "  µV", "");
        foreach (ElectrodeFit electrode in Electrodes)
        {
            Color colour = electrode.Fault == ChannelFault.None ? Color.Green : Color.Red;
            string bar = new string('█', (int)Math.Round(electrode.Quality * BarCells)).PadRight(BarCells, '░');
            table.AddRow(new Text(Notice.Printable(electrode.Name)), new Text(PlaceOf(electrode.Name)), new Text(bar, colour),
                new Text($"{electrode.Microvolts,4:0}"), new Text(AdviceFor(electrode.Fault), colour));
        }
        bool ready = Electrodes.Count > 0 && Bad.Length == 0 && Link.Fault is null;
        return new Rows([
            new Text($"Headset: {LinkSummary}. Ctrl+C stops.\n"),
            .. Electrodes.Count > 0 ? [table, new Text(" ")] : Array.Empty<IRenderable>(),
            new Text(Verdict, new Style(ready ? Color.Green : Color.Yellow, decoration: Decoration.Bold)),
        ]);
    }

    /// <summary>In the 10-20 system the letters give the region, odd numbers the wearer's left, and even ones the right.</summary>
    internal static string PlaceOf(string electrode)
    {
        string side = electrode is [.., >= '0' and <= '9' and var digit] ? digit % 2 == 1 ? "left" : "right" : "middle";
        return electrode.ToUpperInvariant() switch
        {
            "TP9" or "TP10" => $"behind {side} ear",
            ['F', 'P', ..] or ['A', 'F', ..] => $"forehead, {side}",
            ['F', ..] => $"front, {side}",
            ['T', ..] => $"above {side} ear",
            ['C', ..] => $"top, {side}",
            ['P', ..] => $"upper back, {side}",
            ['O', ..] => $"back, {side}",
            _ => "",
        };
    }

    private static string AdviceFor(ChannelFault fault) => fault switch
    {
        ChannelFault.None => "good",
        ChannelFault.Lost => "data lost: move nearer the box",
        ChannelFault.Flat => "flat: seat it on the skin",
        ChannelFault.NoContact => "no contact: seat it on the skin",
        ChannelFault.Off => "switched off: left out",
        ChannelFault.Clipped => "clipped: clear hair, press it on",
        ChannelFault.Mains => "mains hum: dampen it",
        ChannelFault.Huge => "moving: tighten, and sit still",
        _ => "noisy: relax the jaw, dampen it",
    };
}
