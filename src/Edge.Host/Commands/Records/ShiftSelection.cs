using System.CommandLine;
using System.Globalization;
using Edge.Storage.Shifts;

namespace Edge.Host.Commands.Records;

/// <summary>How a command names several stored shifts: by number, by date and by operator.</summary>
internal sealed class ShiftSelection
{
    private const string All = "all";

    private readonly Argument<string[]> _names = new("SHIFT")
    {
        Arity = ArgumentArity.ZeroOrMore,
        Description = $"Shifts' numbers from `attention-edge shifts`, last, or {All}. The default is last, or {All} with a date or an operator.",
    };

    private readonly Option<string?> _from = new("--from") { HelpName = "YYYY-MM-DD", Description = "Only shifts that began on this local date or later." };
    private readonly Option<string?> _to = new("--to") { HelpName = "YYYY-MM-DD", Description = "Only shifts that began on this local date or earlier." };
    private readonly Option<string?> _operator = new("--operator") { HelpName = "ID", Description = "Only this operator's." };

    public void AddTo(Command command)
    {
        command.Add(_names);
        command.Add(_from);
        command.Add(_to);
        command.Add(_operator);
    }

    /// <summary>Whether the command line asks for one shift by name, and not for however many match.</summary>
    public bool NamesOne(ParseResult line) => !IsFiltered(line) && line.GetValue(_names) is null or [] or [not All];

    /// <summary>At least one shift, oldest first.</summary>
    public IReadOnlyList<Shift> Find(ShiftStore store, ParseResult line)
    {
        DateOnly from = DateOf(line, _from) ?? DateOnly.MinValue;
        DateOnly to = DateOf(line, _to) ?? DateOnly.MaxValue;
        if (from > to)
            throw new InvalidDataException("--from is after --to.");
        string? person = line.GetValue(_operator);
        if (person is not null)
            store.Operators.Require(person);

        string[] names = line.GetValue(_names) ?? [];
        if (names.Length == 0)
            names = [IsFiltered(line) ? All : "last"];
        bool Matches(Shift shift)
        {
            var day = DateOnly.FromDateTime(shift.Started.LocalDateTime);
            return day >= from && day <= to && (person is null || shift.Operator == person);
        }
        Shift[] shifts =
        [
            .. names.SelectMany(name => name == All ? store.Shifts.All() : [ShiftArgument.Find(store, name)])
                .Where(Matches).DistinctBy(shift => shift.Id).OrderBy(shift => shift.Id),
        ];
        return shifts.Length > 0 ? shifts : throw new InvalidDataException("no shift matches. `attention-edge shifts` lists them.");
    }

    private bool IsFiltered(ParseResult line) => (line.GetValue(_from) ?? line.GetValue(_to) ?? line.GetValue(_operator)) is not null;

    private static DateOnly? DateOf(ParseResult line, Option<string?> option)
    {
        if (line.GetValue(option) is not { } text)
            return null;
        return DateOnly.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
            ? date
            : throw new InvalidDataException($"{option.Name} must be a date such as 2026-01-31, not '{text}'.");
    }
}
