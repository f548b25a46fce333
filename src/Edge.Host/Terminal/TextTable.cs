using Spectre.Console;

namespace Edge.Host.Terminal;

/// <summary>Tables on standard output. Cells are always plain text, never markup.</summary>
internal static class TextTable
{
    /// <summary>Columns in which every cell is a figure are set to the right.</summary>
    public static void Print(string[] headings, IEnumerable<string[]> rows)
    {
        string[][] cells = [.. rows];
        var table = new Table().Border(TableBorder.Simple);
        foreach ((int c, string heading) in headings.Index())
        {
            bool figures = c > 0 && cells.All(row => row[c].Length == 0 || row[c][0] is '-' or '<' or (>= '0' and <= '9'));
            table.AddColumn(new TableColumn(new Text(heading, new Style(decoration: Decoration.Bold))) { Alignment = figures ? Justify.Right : Justify.Left });
        }
        foreach (string[] row in cells)
            table.AddRow(row.Select(cell => new Text(Notice.Printable(cell))));

        IAnsiConsole console = AnsiConsole.Create(new AnsiConsoleSettings());
        if (Console.IsOutputRedirected || console.Profile.Width < 20)
            console.Profile.Width = 200;
        console.Write(table);
    }

    public static void PrintFacts(params (string Name, string Value)[] facts)
    {
        foreach ((string name, string value) in facts)
            Console.WriteLine($"{name.PadRight(facts.Max(fact => fact.Name.Length))}  {Notice.Printable(value)}");
    }

    public static string Figure(double? value, string format = "0.00") => value is { } known && double.IsFinite(known) ? known.ToString(format, null) : "-";
}
