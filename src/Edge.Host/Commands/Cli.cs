using System.CommandLine;
using System.CommandLine.Parsing;
using Edge.Device.Headsets;
using Edge.Host.Terminal;

namespace Edge.Host.Commands;

/// <summary>Runs a command line, and turns every failure into a plain message and an exit status.</summary>
internal static class Cli
{
    public const int Success = 0, Failure = 1, BadInput = 2;

    public static async Task<int> RunAsync(RootCommand root, string[] args)
    {
        // A file name may start with @, so it must not be read as a file of arguments.
        ParseResult line = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
        try
        {
            if (line.Errors.Count > 0)
                return ExplainUsage(root, line);
            return await line.InvokeAsync(new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (Exception failure)
        {
            bool expected = failure is InvalidDataException or IOException or UnauthorizedAccessException or HeadsetException;
            Notice.Error(expected ? failure.Message : $"internal error ({failure.GetType().Name}): {failure.Message}");
            if (!expected && Environment.GetEnvironmentVariable("ATTENTION_EDGE_TRACE") is not null)
                Console.Error.WriteLine(failure);
            return failure is InvalidDataException ? BadInput : Failure;
        }
    }

    private static int ExplainUsage(RootCommand root, ParseResult line)
    {
        List<string> path = [];
        for (SymbolResult at = line.CommandResult; at is CommandResult { Parent: { } parent } command; at = parent)
            path.Insert(0, command.Command.Name);
        if (line.CommandResult.Command.Subcommands.Count > 0 && line.UnmatchedTokens.Count == 0 && line.Errors.Count == 1)
        {
            root.Parse([.. path, "--help"]).Invoke(new InvocationConfiguration { Output = Console.Error });
            return BadInput;
        }
        foreach (string error in UsageErrors.Of(line))
            Notice.Error(error);
        Console.Error.WriteLine($"See: {string.Join(' ', ["attention-edge", .. path, "--help"])}");
        return BadInput;
    }
}
