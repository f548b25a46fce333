using System.Text;
using Edge.Config;
using Edge.Storage.Files;

namespace Edge.Host.Service;

/// <summary>The installed service's folder in /run, which lasts until the next boot.</summary>
internal sealed class RuntimeFolder
{
    private const string Root = "/run/attention-edge";

    public string SocketPath { get; } = $"{Root}/service.sock";

    /// <summary>A config of only the outputs last driven. They differ from the file's during a trial, or after it was edited.</summary>
    public string OutputsPath { get; } = $"{Root}/outputs.toml";

    /// <summary>It exists once the supply voltage has dropped.</summary>
    public string LowVoltagePath { get; } = $"{Root}/low-voltage";

    /// <summary>Null unless this is the installed config, and its service has been started.</summary>
    public static RuntimeFolder? For(string configPath) =>
        Path.GetFullPath(configPath) == Installation.ConfigPath && Directory.Exists(Root) ? new() : null;

    public void NoteOutputs(Settings settings)
    {
        try
        {
            AtomicFile.Write(OutputsPath, Encoding.UTF8.GetBytes(ConfigText.Show(settings, "outputs")));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // No reason to keep the station from starting.
        }
    }
}
