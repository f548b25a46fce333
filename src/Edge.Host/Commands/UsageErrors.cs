using System.CommandLine;
using Edge.Config.Reading;

namespace Edge.Host.Commands;

/// <summary>Puts what is wrong with a command line into a line each, with the likely word for a mistyped one.</summary>
internal static class UsageErrors
{
    public static IEnumerable<string> Of(ParseResult line)
    {
        Command command = line.CommandResult.Command;
        string[] subcommands = [.. command.Subcommands.Where(subcommand => !subcommand.Hidden).Select(subcommand => subcommand.Name)];
        // After a wrong command, every later word is wrong too.
        if (subcommands.Length > 0 && line.UnmatchedTokens is [var first, ..] && !first.StartsWith('-'))
            return [$"there is no command '{first}'.{Suggestion(first, subcommands)}"];

        string[] options = [.. command.Options.Select(option => option.Name), "--help"];
        // The parser takes an unknown option for a file name where the command has room for one, and blames the next word.
        string[] unknown = [.. line.Tokens.Where(token => token.Type == System.CommandLine.Parsing.TokenType.Argument).Select(token => token.Value)
            .Where(word => word.StartsWith("--", StringComparison.Ordinal))];
        if (unknown.Length > 0 && line.UnmatchedTokens.Count > 0)
            return unknown.Select(word => $"there is no option '{word}'.{Suggestion(word.Split('=')[0], options)}");

        // The parser lists an option's choices one to a line, each after a tab.
        return line.Errors.Select(error => error.Message.Replace(":\n\t", ": ").Replace("\n\t", ", "));
    }

    private static string Suggestion(string typed, string[] known) => Spelling.Close(typed, known) is { } word ? $" Did you mean '{word}'?" : "";
}
