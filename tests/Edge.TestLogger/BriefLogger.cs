using System.Collections.Concurrent;
using Microsoft.VisualStudio.TestPlatform.ObjectModel;
using Microsoft.VisualStudio.TestPlatform.ObjectModel.Client;

namespace Edge.TestLogger;

/// <summary>
/// Prints each failure whole, and one line for each reason to skip.
/// The console logger gives a line to every skipped test, or no detail of a failure.
/// </summary>
[FriendlyName("brief")]
[ExtensionUri("logger://AttentionEdge/Brief")]
public sealed class BriefLogger : ITestLogger
{
    private const string SharedFolder = "../shared";

    private readonly ConcurrentQueue<string> _skipReasons = new();

    public void Initialize(TestLoggerEvents events, string testRunDirectory)
    {
        events.TestResult += (_, finished) => Take(finished.Result);
        events.TestRunComplete += (_, _) =>
        {
            foreach ((string reason, int count) in _skipReasons.CountBy(reason => reason))
                Console.WriteLine($"  Skipped {count}: {reason}");
        };
    }

    private void Take(TestResult result)
    {
        if (result.Outcome == TestOutcome.Failed)
            Console.WriteLine($"Failed {result.DisplayName ?? result.TestCase.DisplayName}\n{result.ErrorMessage}\n{result.ErrorStackTrace}\n");
        if (result.Outcome != TestOutcome.Skipped)
            return;
        string reason = (result.Messages.FirstOrDefault()?.Text ?? result.ErrorMessage ?? "no reason was given").Trim();
        _skipReasons.Enqueue(reason.StartsWith(SharedFolder, StringComparison.Ordinal) ? $"the recordings in {SharedFolder} are absent" : reason);
    }
}
