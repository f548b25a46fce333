using Edge.Device.Headsets;
using Edge.Device.Headsets.Cortex;
using Edge.Dsp.Signals;
using static Edge.TestKit.StandInCortex;

namespace Edge.Device.Tests.Headsets.Cortex;

public sealed class CortexDriverTests : IAsyncLifetime
{
    private static readonly TimeSpan Hung = TimeSpan.FromMinutes(2);
    private readonly CortexListener heard = new();
    private readonly HastyClock clock = new();

    private StandInCortex Cortex { get; } = new();

    public Task InitializeAsync() => Task.CompletedTask;

    public Task DisposeAsync() => Cortex.DisposeAsync().AsTask();

    [Fact]
    public async Task Samples_contact_and_battery_arrive_and_the_session_is_closed()
    {
        Cortex.Headsets[Ours] = "discovered";
        Cortex.Stream.Add(Eeg([0, 0, 4201.5, 4202, 4203, 4204, 4205, 0, Array.Empty<int>()]));
        await StreamAsync();

        Assert.Equal(new SignalLayout(["AF3", "T7", "Pz", "T8", "AF4"], 256), heard.Layout);
        Assert.Equal([4201.5f, 4202, 4203, 4204, 4205], heard.Microvolts);
        Assert.Equal([1, 0.75f, 0.5f, 0.25f, 0], Assert.Single(heard.Contacts));
        Assert.Equal(81, await heard.BatteryPercent.Task);
        Assert.Equal(Ours, (string?)Assert.Single(Cortex.Calls("controlDevice"))["headset"]);
        Assert.Equal(Ours, (string?)Assert.Single(Cortex.Calls("createSession"))["headset"]);
        Assert.Equal("close", (string?)Assert.Single(Cortex.Calls("updateSession"))["status"]);
    }

    [Fact]
    public async Task A_reordered_column_list_gives_the_same_channels()
    {
        Cortex.EegColumns = ["MARKERS", "T8", "AF4", "NEW_FIELD", "AF3", "COUNTER", "Pz", "T7"];
        Cortex.DeviceColumns = ["BatteryPercent", new[] { "OVERALL", "AF4", "T8", "Pz", "T7", "AF3" }];
        Cortex.Stream.Add(Eeg([Array.Empty<int>(), 4, 5, 99, 1, 0, 3, 2]));
        await StreamAsync(device: [64, new[] { 50, 0, 1, 2, 3, 4 }]);

        Assert.Equal(["AF3", "T7", "Pz", "T8", "AF4"], heard.Layout.Channels);
        Assert.Equal([1, 2, 3, 4, 5], heard.Microvolts);
        Assert.Equal([1, 0.75f, 0.5f, 0.25f, 0], Assert.Single(heard.Contacts));
        Assert.Equal(64, await heard.BatteryPercent.Task);
    }

    [Fact]
    public async Task Rubbish_and_the_next_stations_troubles_are_passed_over()
    {
        Cortex.Stream.AddRange(["{\"eeg\":[1,", "[]", "{\"warning\":7}", Warning(103, new { headsetId = Neighbour }),
            Warning(1, new { sessionId = "another" }), Eeg([0, 0, 9, 9, 9, 9, 9, 0, 0], "another"), Eeg([0, 0, 1, 2, 3, 4, 5, 0, 0])]);
        await StreamAsync();
        Assert.Equal([1, 2, 3, 4, 5], heard.Microvolts);
    }

    [Fact]
    public async Task Approval_in_the_launcher_lets_the_link_go_on()
    {
        Cortex.Answers["requestAccess"] = _ => [Result(new { accessGranted = false }), Warning(9, "Granted")];
        await StreamAsync();
        Assert.Single(Cortex.Calls("subscribe"));
    }

    [Fact]
    public async Task Refusal_in_the_launcher_is_reported()
    {
        Cortex.Answers["requestAccess"] = _ => [Result(new { accessGranted = false }), Warning(10, "Rejected")];
        Assert.Contains("refused in EMOTIV Launcher", await FaultAsync());
        Assert.Empty(Cortex.Calls("authorize"));
    }

    [Fact]
    public async Task Nobody_approving_says_where_to_approve()
    {
        clock.Skips = CortexConnection.ApprovalWait;
        Cortex.Answers["requestAccess"] = _ => [Result(new { accessGranted = false })];
        Assert.Contains("Approve this application in EMOTIV Launcher", await FaultAsync());
    }

    [Fact]
    public async Task A_wrong_secret_is_reported_and_never_shown()
    {
        CortexOptions options = Cortex.Options with { ClientSecret = "mistyped", Licence = "licence-key" };
        string fault = await FaultAsync(options);
        Assert.Contains("Invalid client credentials *** (-32021). Check the client id and secret", fault);
        Assert.DoesNotMatch("mistyped|licence-key", $"{fault} {options}");
    }

    [Theory]
    [InlineData("createSession")]
    [InlineData("subscribe")]
    public async Task An_expired_token_is_renewed(string method)
    {
        Cortex.Answers[method] = call => (string?)call["cortexToken"] == "token-1" ? [Error(-32015, "Token expired")] : null;
        await StreamAsync();
        Assert.Equal(["token-1", "token-2"], Cortex.Calls(method).Select(call => (string?)call["cortexToken"]));
    }

    [Fact]
    public async Task A_session_that_cortex_ends_is_followed_by_one_on_the_same_token_without_the_cloud()
    {
        var driver = new CortexDriver(Cortex.Options, clock);
        Cortex.Stream.Add(Warning(0, new { sessionId = Session }));
        Assert.Contains("ended the session", await FaultAsync(driver));
        Cortex.Stream.Clear();
        Cortex.IsOffline = true;
        await StreamAsync(driver);
        Assert.Equal(["token-1", "token-1"], Cortex.Calls("subscribe").Select(call => (string?)call["cortexToken"]));
    }

    [Fact]
    public async Task With_the_cloud_unreachable_a_restarted_box_renews_the_token_that_it_kept_secret()
    {
        using var folder = new ScratchFolder();
        CortexOptions options = Cortex.Options with { TokenFile = folder["cortex.token"] };
        Cortex.Stream.Add(HangUp);
        await FaultAsync(options);
        Cortex.IsOffline = true;
        Cortex.TokenHasExpired = true;
        Assert.Contains("was lost", await FaultAsync(options));
        Cortex.Stream.Clear();
        await StreamAsync(new CortexDriver(options, clock));

        Assert.Equal(["token-1", "token-2", "token-2"], Cortex.Calls("subscribe").Select(call => (string?)call["cortexToken"]));
        Assert.Single(Cortex.Calls("authorize"));
        if (!OperatingSystem.IsWindows())
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(folder["cortex.token"]));
        Assert.Contains("is offline", await FaultAsync(options with { ClientId = "another-application" }));
    }

    [Fact]
    public async Task A_token_that_Cortex_no_longer_knows_is_replaced_once_it_is_online()
    {
        using var folder = new ScratchFolder();
        CortexOptions options = Cortex.Options with { TokenFile = folder["cortex.token"] };
        new CortexTokenStore(options).Keep("another-accounts-token");
        Cortex.IsOffline = true;
        Assert.Contains("Connect that computer to the internet once.", await FaultAsync(options));
        Cortex.IsOffline = false;
        await StreamAsync(new CortexDriver(options, clock));
        Assert.Equal("token-1", new CortexTokenStore(options).Token);
    }

    [Fact]
    public async Task A_missing_licence_is_named()
    {
        Cortex.Answers["subscribe"] = _ =>
            [Result(new { failure = new[] { new { streamName = "eeg", code = -32016, message = "No scope." } } })];
        Assert.EndsWith(
            "No scope (-32016). Register the application for EEG access. The Emotiv account needs a licence that includes raw EEG.", await FaultAsync());
        Assert.Empty(heard.Layout.Channels);
    }

    [Fact]
    public async Task Retries_draw_on_the_session_quota_only_once()
    {
        var driver = new CortexDriver(Cortex.Options with { Debit = 5 }, clock);
        Cortex.Answers["createSession"] = _ => [Error(-32024, "The license has expired")];
        for (int attempt = 0; attempt < 3; attempt++)
            Assert.Contains("Raw EEG needs an Emotiv licence", await FaultAsync(driver));
        Assert.Equal(5, Cortex.Calls("authorize").Sum(call => (int?)call["debit"]));
    }

    [Theory]
    [InlineData("INSIGHT-OFF", "does not see INSIGHT-OFF (it sees EPOCX-B2")]
    [InlineData(null, "No Emotiv headset is configured (Cortex sees EPOCX-B2")]
    [InlineData("MN8-C3", "model MN8 is not supported")]
    [InlineData("EPOC-D4", "sees EPOC-D4 but has not connected it")]
    public async Task No_session_starts_without_the_configured_headset(string? id, string expected)
    {
        Cortex.Headsets["MN8-C3"] = "connected";
        Cortex.Headsets["EPOC-D4"] = "connecting";
        Assert.Contains(expected, await FaultAsync(Cortex.Options with { HeadsetId = id }));
        Assert.Empty(Cortex.Calls("createSession"));
    }

    [Fact]
    public async Task A_dropped_headset_ends_the_link()
    {
        Cortex.Stream.Add(Warning(103, new { headsetId = Ours }));
        Assert.StartsWith($"Cortex lost {Ours}", await FaultAsync());
    }

    [Fact]
    public async Task A_dropped_connection_ends_the_link()
    {
        Cortex.Stream.Add(HangUp);
        Assert.Contains("was lost", await FaultAsync());
    }

    [Fact]
    public async Task An_endless_message_ends_the_link()
    {
        Cortex.Stream.Add(new string(' ', 100_000));
        Assert.Contains("over 64 KiB", await FaultAsync());
    }

    [Fact]
    public async Task A_call_that_never_returns_meets_its_deadline()
    {
        Cortex.Answers["authorize"] = _ =>
        {
            clock.Advance(CortexConnection.CallDeadline);
            return [];
        };
        Assert.Contains("did not answer authorize", await FaultAsync());
    }

    [Fact]
    public async Task Shutting_down_does_not_wait_for_a_hung_cortex()
    {
        Cortex.Answers["updateSession"] = _ =>
        {
            clock.Advance(TimeSpan.FromSeconds(1));
            return [];
        };
        await StreamAsync();
        Assert.Single(Cortex.Calls("updateSession"));
    }

    [Fact]
    public async Task The_secret_goes_only_to_a_server_that_the_configured_root_vouches_for()
    {
        await using var other = new StandInCortex();
        await StreamAsync(new CortexDriver(Cortex.Options, clock));
        Cortex.Requests.Clear();

        Assert.Contains("is not trusted", await FaultAsync(Cortex.Options with { CaFile = null }));
        Assert.Contains("is not trusted", await FaultAsync(Cortex.Options with { CaFile = other.Options.CaFile }));
        Assert.Contains("is not trusted", await FaultAsync(Cortex.Options with { CertificateName = null }));
        Assert.Contains("must look like wss://",
            await FaultAsync(Cortex.Options with { Url = new($"ws://{Cortex.Options.Url.Authority}") }));
        Assert.Empty(Cortex.Requests);
    }

    [Fact]
    public async Task A_bad_ca_file_is_named()
    {
        using var folder = new ScratchFolder();
        Assert.Contains($"Cannot read the CA file {folder["absent"]}", await FaultAsync(Cortex.Options with { CaFile = folder["absent"] }));
        Assert.Contains("holds no PEM certificate", await FaultAsync(Cortex.Options with { CaFile = folder.Write("page.pem", "<html>") }));
    }

    [Fact]
    public async Task A_scan_lists_headsets_without_taking_one()
    {
        Cortex.Answers["controlDevice"] = _ =>
        {
            Cortex.Headsets["MN8-C3"] = "discovered";
            return null;
        };
        var seen = await CortexHeadset.ScanAsync(Cortex.Options, clock, CancellationToken.None).WaitAsync(Hung);

        Assert.Equal([(Neighbour, true), (Ours, true), ("MN8-C3", false)], seen.Select(headset => (headset.Id, headset.Supported)));
        Assert.Equal(["requestAccess", "controlDevice", "queryHeadsets"], Cortex.Requests.Select(request => request.Method));
    }

    [Fact]
    public async Task A_scan_that_Cortex_does_not_finish_ends_at_the_time_asked_for()
    {
        Cortex.Answers["controlDevice"] = _ => [Result(new { })];
        await CortexHeadset.ScanAsync(Cortex.Options, TimeSpan.FromSeconds(3), clock, CancellationToken.None).WaitAsync(Hung);
        Assert.Equal(4, Cortex.Calls("queryHeadsets").Length);
    }

    private static object Eeg(object[] eeg, string sid = Session) => new { eeg, sid, time = 1000.0 };

    /// <summary>Streams up to a closing battery report, then shuts down.</summary>
    private async Task StreamAsync(CortexDriver? driver = null, object[]? device = null)
    {
        Cortex.Stream.Add(new { dev = device ?? [3, 1, new[] { 4, 3, 2, 1, 0, 50 }, 81], sid = Session, time = 1000.0 });
        using var stop = new CancellationTokenSource();
        Task streaming = (driver ?? new(Cortex.Options, clock)).StreamAsync(heard, stop.Token);
        await await Task.WhenAny(streaming, heard.BatteryPercent.Task).WaitAsync(Hung);
        await stop.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => streaming.WaitAsync(Hung));
    }

    private Task<string> FaultAsync(CortexOptions? options = null) => FaultAsync(new CortexDriver(options ?? Cortex.Options, clock));

    private async Task<string> FaultAsync(CortexDriver driver) =>
        (await Assert.ThrowsAsync<HeadsetException>(() => driver.StreamAsync(heard, CancellationToken.None).WaitAsync(Hung))).Message;

    /// <summary>Stands still, so that no deadline passes on a slow machine, but ends waits of one chosen length at once.</summary>
    private sealed class HastyClock : Microsoft.Extensions.Time.Testing.FakeTimeProvider
    {
        public TimeSpan Skips { get; set; } = CortexConnection.PollInterval;

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period) =>
            dueTime == Skips
                ? System.CreateTimer(callback, state, TimeSpan.Zero, period)
                : base.CreateTimer(callback, state, dueTime, period);
    }
}
