using System.Runtime.InteropServices;

namespace Edge.Host.Commands.Configuration;

/// <summary>An SSH session without a terminal sends no signal when it drops. Its command sees only the end of its input, and closed pipes.</summary>
internal static class Session
{
    // sshd closes the three pipes one after another.
    private const int StandardError = 2, WaitMs = 250;

    /// <summary>Asked for no event, poll(2) reports only an error or a hang-up.</summary>
    public static bool HasDropped() => OperatingSystem.IsLinux() && Poll([StandardError, 0], 1, WaitMs) > 0;

    [DllImport("libc", EntryPoint = "poll")]
    private static extern int Poll([In, Out] int[] descriptorAndEvents, nuint count, int milliseconds);
}
