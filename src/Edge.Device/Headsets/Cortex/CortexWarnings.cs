using System.Text.Json;

namespace Edge.Device.Headsets.Cortex;

/// <summary>The notices that Cortex sends unasked.</summary>
internal static class CortexWarnings
{
    public const int AccessGranted = 9;
    public const int ScanFinished = 142;

    /// <summary>Why the link cannot go on, or null when the warning is harmless or concerns another headset or session.</summary>
    public static string? Fault(int code, JsonElement message, string? headset, string? session)
    {
        bool ourHeadset = Concerns(message.Member("headsetId"), headset);
        bool ourSession = Concerns(message.Member("sessionId"), session);
        return code switch
        {
            0 or 1 when ourSession => $"Cortex ended the session with {headset}. Check that the headset is on and in range.",
            3 => "The Emotiv account was signed out. Sign in again in EMOTIV Launcher.",
            10 => "This application was refused in EMOTIV Launcher. Approve it there.",
            100 or 101 or 102 when ourHeadset => $"Cortex could not connect to {headset}. Switch it off and on, and bring it closer.",
            103 when ourHeadset => $"Cortex lost {headset}. Check that it is on, charged and in range.",
            112 when ourHeadset => $"{headset} cannot work over Bluetooth on that computer. Use its USB receiver.",
            113 when ourHeadset => $"{headset} cannot connect with motion data off. Turn it on in EMOTIV Launcher.",
            _ => null,
        };
    }

    private static bool Concerns(JsonElement named, string? ours) =>
        ours is not null && (named.Text() ?? ours).Equals(ours, StringComparison.OrdinalIgnoreCase);
}
