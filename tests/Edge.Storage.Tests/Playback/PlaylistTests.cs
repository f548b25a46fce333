using Edge.Storage.Capture;
using Edge.Storage.Playback;
using Edge.Storage.Recordings;

namespace Edge.Storage.Tests.Playback;

public sealed class PlaylistTests : IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly List<string> _warnings = [];
    private readonly string _file;

    // Ten seconds in which each value is its own sample number.
    public PlaylistTests() => _file = _folder.Write("ramp.csv", new Eeg(new(["Cz"], 128), [.. Enumerable.Range(0, 1280).Select(i => (float)i)]).ToCsv());

    [Fact]
    public void Clips_are_cut_to_the_sample_and_the_overall_times_run_across_them() => Assert.Equal(
        Enumerable.Range(3 * 128, 128).Concat(Enumerable.Range(9 * 128, 64)).Select(i => (float)i),
        Play([new(_file, 2, 4), new(_file, 9)], from: 1, to: 2.5).Microvolts);

    [Fact]
    public void A_start_past_the_end_is_refused_and_an_end_past_it_is_warned_of()
    {
        Assert.Contains("holds 10 s", Assert.Throws<InvalidDataException>(() => Play([new(_file, 11)])).Message);
        Assert.Contains("ends at 10 s", Assert.Throws<InvalidDataException>(() => Play([new(_file)], from: 11)).Message);
        Assert.Equal(1280, Play([new(_file, 0, 60)]).SampleCount);
        Assert.Contains(_warnings, warning => warning.Contains("not at 60 s"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_recording_of_the_simulator_is_known_as_one_among_others(bool simulated)
    {
        using (var capture = new EdfCapture(_folder["take.edf"], 1000, maxSeconds: 1, TimeProvider.System) { Simulated = simulated })
        {
            capture.Open(new(["Cz"], 128));
            capture.Samples([.. Enumerable.Range(0, 128).Select(i => (float)i)]);
        }
        string export = _folder.Write("raw.csv", $"time_s,Cz,simulated\n0,5,{(simulated ? 1 : 0)}\n0.0078125,6,{(simulated ? 1 : 0)}\n");
        foreach (string path in new[] { _folder["take.edf"], export })
        {
            using var playlist = new Playlist([new(path), new(_file)], new RecordingOptions());
            playlist.Check(layout => Assert.Equal(["Cz"], layout.Channels));
            Assert.Equal(simulated, playlist.IsSimulated);
        }
    }

    public void Dispose() => _folder.Dispose();

    private CapturedSignal Play(Clip[] clips, double from = 0, double to = double.PositiveInfinity)
    {
        var captured = new CapturedSignal();
        using var playlist = new Playlist(clips, new RecordingOptions { Warn = _warnings.Add }, from, to);
        playlist.Play(captured);
        return captured;
    }
}
