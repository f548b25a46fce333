using Edge.Network.History.Messages;

namespace Edge.Network.History;

/// <summary>Answers a question about this box's own shifts. It may take seconds, and does not throw for a bad question or a failing store.</summary>
internal delegate HistoryReply OwnHistory(HistoryRequest request);

/// <summary>A station that the display knows of, and why it is not worth asking if it is not.</summary>
internal readonly record struct KnownBox(string Station, string? Obstacle);

/// <summary>The history of every box: the display's own directly, so that it needs no broker, and the others through the broker. Nothing is kept.</summary>
internal sealed class FleetHistory(HistoryClient client, string? home, OwnHistory? own)
{
    private static readonly TimeSpan PatienceWithFleet = TimeSpan.FromSeconds(10);

    // A Raspberry Pi needs a while to read a long shift.
    private static readonly TimeSpan PatienceWithOne = TimeSpan.FromSeconds(30);

    public async Task<Overview> OverviewAsync(IEnumerable<KnownBox> known, OverviewQuestion question, CancellationToken stop)
    {
        KnownBox[] ownBox = home is null || own is null ? [] : [new(home, null)];
        KnownBox[] boxes = [.. ownBox.Concat(known).DistinctBy(box => box.Station).Where(box => question.Station is null || box.Station == question.Station)];
        string[] others = [.. boxes.Where(box => box.Obstacle is null && !IsOwn(box.Station)).Select(box => box.Station)];
        var request = new HistoryRequest { Ask = HistoryRequest.AskShifts, From = question.FromMs, To = question.ToMs };

        Task<HistoryReply[]> asked = client.AskAsync(others, request, PatienceWithFleet, stop);
        List<(string Station, HistoryReply Reply)> replies = [];
        if (home is not null && boxes.Any(box => IsOwn(box.Station)))
            replies.Add((home, await AskAsync(home, request, stop)));
        replies.AddRange(others.Zip(await asked));
        replies.AddRange(boxes.Where(box => box.Obstacle is not null).Select(box => (box.Station, new HistoryReply { Error = box.Obstacle })));
        return Overview.Of([.. replies.OrderBy(box => box.Station, StringComparer.Ordinal)], question);
    }

    public async Task<HistoryReply> AskAsync(string station, HistoryRequest request, CancellationToken stop)
    {
        if (own is null || station != home)
            return (await client.AskAsync([station], request, PatienceWithOne, stop))[0];

        // Not on the pool, whose few threads carry the pages' alerts.
        return await Task.Factory.StartNew(() => own(request), stop, TaskCreationOptions.LongRunning, TaskScheduler.Default);
    }

    private bool IsOwn(string station) => own is not null && station == home;
}
