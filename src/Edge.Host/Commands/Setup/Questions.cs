using Edge.Host.Terminal;

namespace Edge.Host.Commands.Setup;

/// <summary>Asks a person one line at a time, so that it works on any terminal. Enter takes the answer in brackets.</summary>
/// <param name="answers">Null when nobody is there, and every question takes its usual answer.</param>
internal sealed class Questions(TextReader? answers)
{
    public bool HasPerson => answers is not null;

    /// <summary>Asks again until <paramref name="problemWith"/> gives null.</summary>
    public string Text(string question, string usual, Func<string, string?> problemWith)
    {
        while (answers is not null)
        {
            Console.Error.Write(Notice.Printable(usual.Length == 0 ? $"{question}: " : $"{question} [{usual}]: "));
            string typed = answers.ReadLine()?.Trim()
                ?? throw new InvalidDataException("a question got no answer. Over SSH use `ssh -t`, or give the answers as options, with --yes.");
            string answer = typed.Length == 0 ? usual : typed;
            if (problemWith(answer) is not { } problem)
                return answer;
            Notice.Info(problem);
        }
        return usual;
    }

    /// <summary>On a terminal, what is typed is not shown.</summary>
    public string Secret(string question)
    {
        if (Console.IsInputRedirected)
            return Text(question, "", _ => null);
        Console.Error.Write($"{question}: ");
        string typed = "";
        while (Console.ReadKey(intercept: true) is { Key: not ConsoleKey.Enter } key)
            typed = key.Key == ConsoleKey.Backspace ? typed[..Math.Max(0, typed.Length - 1)] : typed + key.KeyChar;
        Console.Error.WriteLine();
        return typed.Trim();
    }

    /// <returns>The index of the choice. Without <paramref name="usual"/>, Enter alone is no answer.</returns>
    public int Choose(string question, IReadOnlyList<string> choices, int? usual)
    {
        foreach ((int index, string choice) in HasPerson ? choices.Index() : [])
            Notice.Info($"  {index + 1}. {choice}");
        string answer = Text(question, $"{usual + 1}", typed =>
            int.TryParse(typed, out int number) && number >= 1 && number <= choices.Count ? null : $"Type a number from 1 to {choices.Count}.");
        return int.Parse(answer, provider: null) - 1;
    }

    public bool Confirm(string question) =>
        Text($"{question} (y or n)", "y", typed => typed.ToLowerInvariant() is "y" or "yes" or "n" or "no" ? null : "Type y or n.")[0] is 'y' or 'Y';
}
