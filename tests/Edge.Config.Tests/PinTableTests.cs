using System.Globalization;
using System.Xml.Linq;
using Edge.Config.Sections;

namespace Edge.Config.Tests;

/// <summary>A box wired from hardware/ must work on the default pins.</summary>
public class PinTableTests
{
    // What each pin of the 40-pin header carries, from pin 1: a GPIO number, or a supply.
    private static readonly string[] Header =
    [
        "3.3 V", "5 V", "2", "5 V", "3", "Ground", "4", "14", "Ground", "15",
        "17", "18", "27", "Ground", "22", "23", "3.3 V", "24", "10", "Ground",
        "9", "25", "11", "8", "Ground", "7", "0", "1", "5", "Ground",
        "6", "12", "13", "Ground", "19", "16", "26", "20", "Ground", "21",
    ];

    private static readonly string Folder = Path.Combine(Needs.RepositoryRoot, "hardware");

    [Fact]
    public void The_table_lists_every_default_pin()
    {
        OutputSettings defaults = Settings.Parse("", "box.toml", Folder).Outputs;
        Assert.Equal(
            typeof(OutputSettings).GetProperties().Where(property => property.Name.EndsWith("Pin", StringComparison.Ordinal))
                .Select(property => $"{property.Name} {property.GetValue(defaults)}").Order(),
            Wires().Where(wire => wire.IsGpio).Select(wire => $"{wire.Signal}Pin {wire.Gpio}").Order());
    }

    [Fact]
    public void Each_key_in_the_table_moves_its_own_pin() => Assert.All(Wires().Where(wire => wire.IsGpio), wire =>
    {
        OutputSettings moved = Settings.Parse($"outputs.{wire.Key} = 26", "box.toml", Folder).Outputs;
        Assert.Equal(26, typeof(OutputSettings).GetProperty($"{wire.Signal}Pin")!.GetValue(moved));
    });

    [Fact]
    public void Each_wire_goes_to_the_header_pin_that_carries_it() =>
        Assert.All(Wires(), wire => Assert.Equal(wire.IsGpio ? wire.Gpio : wire.Signal, Header[wire.Pin - 1]));

    [Fact]
    public void The_diagram_labels_each_wire_as_the_table_does()
    {
        string labels = string.Join('|', XDocument.Load(Path.Combine(Folder, "wiring.svg")).Descendants()
            .Where(element => element.Name.LocalName == "text").Select(element => element.Value));
        Assert.All(Wires(), wire => Assert.Contains(
            wire.IsGpio ? $"|{wire.Signal}|GPIO {wire.Gpio}, pin {wire.Pin}|" : $"|{wire.Signal}, pin {wire.Pin}|", labels));
    }

    private static Wire[] Wires()
    {
        Wire[] wires =
        [
            .. File.ReadLines(Path.Combine(Folder, "README.md"))
                .SkipWhile(line => !line.StartsWith("| Signal |", StringComparison.Ordinal)).Skip(2).TakeWhile(line => line.StartsWith('|'))
                .Select(line => line.Split('|', StringSplitOptions.TrimEntries))
                .Select(cells => new Wire(cells[1], cells[2].Trim('`'), cells[3], int.Parse(cells[4], CultureInfo.InvariantCulture))),
        ];
        Assert.NotEmpty(wires);
        return wires;
    }

    private sealed record Wire(string Signal, string Key, string Gpio, int Pin)
    {
        public bool IsGpio => Gpio.Length > 0;
    }
}
