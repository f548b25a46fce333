using System.CommandLine;
using System.Globalization;
using System.Numerics;

namespace Edge.Host.Commands;

/// <summary>Options that several commands share.</summary>
internal static class Options
{
    public static Option<bool> Json() => new("--json") { Description = "Print JSON instead of a table." };

    public static Option<double?> AnswerUntil() =>
        Number("--answer-until", "S", "A simulated operator answers every call 2 s after it begins, up to this second of the signal.", 0, 1e9);

    public static Option<T?> Number<T>(string name, string helpName, string description, T least, T most)
        where T : struct, INumber<T> => new(name)
        {
            HelpName = helpName,
            Description = description,
            CustomParser = result =>
            {
                // No thousands separators: "1,5" must not be read as 15.
                if (T.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out T value) && value >= least && value <= most)
                    return value;
                result.AddError($"{name} must be a number from {least} to {most}, not '{result.Tokens[0].Value}'.");
                return null;
            },
        };

    public static Command With(this Command command, IEnumerable<Option> options)
    {
        foreach (Option option in options)
            command.Add(option);
        return command;
    }
}
