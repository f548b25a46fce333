namespace Edge.Network.Display.Feed;

/// <summary>A station's last thirty minutes as the display heard them: the gravest state of each half minute, and the calls that began in it.</summary>
internal sealed class HalfHour
{
    private const int CellCount = 60;
    private const int CellMilliseconds = 30_000;

    private readonly (long Number, char Letter, int Calls)[] _cells = new (long, char, int)[CellCount];

    public void Add(long now, char letter, bool beginsCall)
    {
        long number = NumberOf(now);
        ref (long Number, char Letter, int Calls) cell = ref _cells[number % CellCount];
        if (cell.Number != number)
            cell = (number, letter, 0);
        if (StateGlance.LettersByGravity.IndexOf(letter) > StateGlance.LettersByGravity.IndexOf(cell.Letter))
            cell.Letter = letter;
        if (beginsCall)
            cell.Calls++;
    }

    /// <summary>Oldest first.</summary>
    public string Letters(long now) => string.Create(CellCount, (Cells: _cells, First: NumberOf(now) - CellCount + 1), static (letters, from) =>
    {
        for (int i = 0; i < CellCount; i++)
        {
            (long number, char letter, _) = from.Cells[(from.First + i) % CellCount];
            letters[i] = number == from.First + i ? letter : StateGlance.LettersByGravity[0];
        }
    });

    public int Calls(long now) => _cells.Where(cell => cell.Number > NumberOf(now) - CellCount).Sum(cell => cell.Calls);

    // Counted so that a cell that was never written is too old to show, even when the display has just started.
    private static long NumberOf(long now) => now / CellMilliseconds + CellCount;
}
