using Edge.Config;

namespace Edge.Host.Commands.Setup;

/// <summary>The config that <c>setup</c> is making. It starts as the station's own, and is valid after every change.</summary>
internal sealed class ConfigDraft
{
    private readonly string _folder;

    public ConfigDraft(string path)
    {
        _folder = Path.GetDirectoryName(Path.GetFullPath(path))!;
        Text = File.Exists(path) ? ConfigArgument.ReadText(path) : "version = 1\n";
        Settings = Settings.Parse(Text, path, _folder);
    }

    public string Text { get; private set; }

    public Settings Settings { get; private set; }

    /// <summary>Makes a change, unless it would spoil the config.</summary>
    /// <returns>What is wrong with it, or null.</returns>
    public string? TryChange(Action<ConfigEditor> change)
    {
        var editor = new ConfigEditor(Text);
        change(editor);
        if (Settings.ProblemsOf(editor.Text, _folder) is { Count: > 0 } problems)
            return string.Join('\n', problems);
        Text = editor.Text;
        Settings = Settings.Parse(Text, "setup", _folder);
        return null;
    }

    /// <exception cref="InvalidDataException">The change would spoil the config.</exception>
    public void Change(Action<ConfigEditor> change)
    {
        if (TryChange(change) is { } problem)
            throw new InvalidDataException(problem);
    }
}
