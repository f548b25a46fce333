using System.Text;
using Edge.Config;
using Edge.Config.Sections;
using Edge.Host.Service;
using Edge.Host.Terminal;
using Edge.Station.Commands;
using Edge.Storage.Files;

namespace Edge.Host.Commands.Configuration;

/// <summary>Replaces a station's config file. The file is written last, once the running station has proved the new text.</summary>
internal sealed class ConfigChange(string path)
{
    public string PreviousPath => path + ".previous";

    private string Folder => Path.GetDirectoryName(Path.GetFullPath(path))!;

    public async Task ApplyAsync(string text, string name, bool force)
    {
        Settings candidate = Check(text, name);
        RefuseForeignLink();
        ShowChanges(candidate);

        using LocalCall? trial = await ServiceSocket.CallAsync(path, ServiceSocket.Try, json =>
        {
            json.WriteString("config", text);
            json.WriteBoolean("force", force);
        });
        if (trial?.Text("refusal") is { } refusal)
            throw new IOException($"{refusal}\nThe station is not healthy on the new config, so it has gone back to the old one. {path} is unchanged.");

        // A session that drops while sending the text leaves part of it, which may well be valid.
        if (Session.HasDropped())
            throw new IOException($"the session has dropped, so {path} is unchanged.");
        Save(Encoding.UTF8.GetBytes(text));

        if (trial?.Text("faults") is { Length: > 0 } faults)
            Notice.Warning(faults);
        Console.WriteLine(trial is null
            ? $"Saved in {path}, but not tried: no station on that file can be reached. It takes effect at the next start."
            : $"The station is running on the new config, which is saved in {path}.");
    }

    private Settings Check(string text, string name)
    {
        if (path.Length == 0 || Directory.Exists(path) || !Directory.Exists(Folder))
            throw new InvalidDataException($"--config must name a file in a folder that exists, and '{path}' does not.");
        if (string.IsNullOrWhiteSpace(text))
            throw new InvalidDataException($"{name} is empty, which would reset every key. If that is what you want, send `version = 1`.");
        var candidate = Settings.Parse(text, name, Folder);
        return ConfigText.MaskedKeys(candidate) is { Count: > 0 } masked
            ? throw new InvalidDataException($"{name}: {string.Join(", ", masked)} holds the mask that `config show` prints. Put the real value there.")
            : candidate;
    }

    // The attention-edge group can write in the installed folder, and must not be able to aim root's write at another file.
    private void RefuseForeignLink()
    {
        if (Environment.IsPrivilegedProcess && new FileInfo(path).LinkTarget is not null && Folder == Installation.ConfigFolder && !Ownership.IsRoots(path))
            throw new InvalidDataException($"{path} is a link that root did not make, so root will not write through it. Remove it first.");
    }

    private void ShowChanges(Settings candidate)
    {
        Settings current = Current();
        IReadOnlyList<string> changes = ConfigText.Changes(current, candidate);
        foreach (string change in changes.DefaultIfEmpty("No key changes."))
            Console.WriteLine(Notice.Printable(change));
        foreach (string warning in ConfigWarnings.Of(candidate))
            Notice.Warning(warning);
        if (current.Outputs.Kind == OutputKind.Gpio && candidate.Outputs.Kind != OutputKind.Gpio)
            Notice.Warning("the lights and the buzzer will be off, since outputs.kind is no longer \"gpio\".");
        if (Folder == Installation.ConfigFolder && !$"{candidate.Station.DataFolder}/".StartsWith($"{Installation.DataFolder}/", StringComparison.Ordinal))
        {
            Notice.Warning($"the service may write only in {Installation.DataFolder}. "
                + "Leave station.data_dir out, or add its folder to the unit's ReadWritePaths.");
        }
    }

    // A file that is missing or broken must not stand in the way of its repair.
    private Settings Current()
    {
        try
        {
            return ConfigArgument.Load(path);
        }
        catch (InvalidDataException failure) when (failure.InnerException is UnauthorizedAccessException)
        {
            throw new IOException(failure.Message, failure);
        }
        catch (InvalidDataException)
        {
            Notice.Warning($"{path} is missing or not valid, so these are the changes from the defaults.");
            return Settings.Parse("", "defaults", Folder);
        }
    }

    private void Save(byte[] bytes)
    {
        string target = new FileInfo(path).LinkTarget is null ? path : File.ResolveLinkTarget(Path.GetFullPath(path), returnFinalTarget: true)!.FullName;
        byte[]? old = File.Exists(target) ? File.ReadAllBytes(target) : null;
        if (old?.SequenceEqual(bytes) == true)
            return;
        try
        {
            // Before the change, so that a power cut between the two writes cannot lose the config that was in force.
            if (old is not null)
                AtomicFile.WritePrivate(PreviousPath, old, like: target);
            AtomicFile.WritePrivate(target, bytes, like: target);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            throw new IOException($"{path} cannot be replaced, so the old config stays ({failure.Message}). Check your rights, and the disk.", failure);
        }
    }
}
