namespace Edge.Host.Tests.Support;

/// <summary>Waits for another process. The limit only turns a hang into a failure, and is never what a test measures.</summary>
internal static class Eventually
{
    public static TimeSpan Patience { get; } = TimeSpan.FromMinutes(3);

    public static void True(Func<bool> condition, Func<string>? explain = null)
    {
        for (long start = TimeProvider.System.GetTimestamp(); !condition(); Thread.Sleep(20))
        {
            if (TimeProvider.System.GetElapsedTime(start) > Patience)
                Assert.Fail($"It never happened.\n{explain?.Invoke()}");
        }
    }
}
