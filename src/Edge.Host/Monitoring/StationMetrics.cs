using System.Globalization;
using System.Text;
using Edge.Device.Headsets;
using Edge.Host.Daemon;
using Edge.Host.Messages;
using Edge.Host.Mqtt;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;

namespace Edge.Host.Monitoring;

/// <summary>What <c>/healthz</c> and <c>/metrics</c> say. They hear the station itself, so they work when the broker does not.</summary>
internal sealed class StationMetrics(Outbox outbox, TimeProvider time) : IStationListener
{
    private static readonly TimeSpan StalledAfter = TimeSpan.FromSeconds(5);

    private readonly Lock _gate = new();
    private readonly long[] _seconds = new long[Enum.GetValues<AttentionState>().Length], _alerts = new long[Enum.GetValues<AlertLevel>().Length];
    private StateMessage _state;
    private long _heardAt = time.GetTimestamp(), _acknowledgements;

    public void OnAlert(in AlertMessage alert)
    {
        lock (_gate)
            _ = alert.Source is null ? _alerts[(int)alert.Alert.Level]++ : _acknowledgements++;
    }

    public void OnState(in StateMessage state)
    {
        lock (_gate)
        {
            (_state, _heardAt) = (state, time.GetTimestamp());
            _seconds[(int)state.Tick.Verdict.State]++;
        }
    }

    /// <summary>Unhealthy means that no alert would reach the operator. It names parts and no person, since it needs no password.</summary>
    public (bool Healthy, byte[] Json) Health()
    {
        lock (_gate)
        {
            string[] parts = [.. (_state.Faults ?? []).Select(fault => fault.Part)];
            string status = time.GetElapsedTime(_heardAt) > StalledAfter ? "stalled" : parts.Contains("outputs") ? "failed" : parts.Length > 0
                ? "degraded" : "ok";
            return (status is "ok" or "degraded", Json.Object(json =>
            {
                json.WriteString("status", status);
                json.WriteTexts("faults", parts);
            }));
        }
    }

    /// <summary>Prometheus's text format.</summary>
    public string Metrics()
    {
        var text = new StringBuilder();
        void Family(string name, string help, params IEnumerable<(string Labels, double? Value)> samples)
        {
            text.Append(CultureInfo.InvariantCulture,
                $"# HELP attention_{name} {help}\n# TYPE attention_{name} {(name.EndsWith("_total", StringComparison.Ordinal) ? "counter" : "gauge")}\n");
            foreach ((string labels, double? value) in samples.Where(sample => sample.Value is not null))
                text.Append(CultureInfo.InvariantCulture, $"attention_{name}{labels} {Math.Round(value!.Value, 4)}\n");
        }
        static IEnumerable<(string, double?)> By<T>(string label, Func<T, double> value)
            where T : struct, Enum => Enum.GetValues<T>().Select(member => ($"{{{label}=\"{member.Word()}\"}}", (double?)value(member)));

        lock (_gate)
        {
            Tick tick = _state.Tick;
            Family("tick_age_seconds", "Time since the pipeline last spoke.", ("", time.GetElapsedTime(_heardAt).TotalSeconds));
            Family("state", "The current state.", By<AttentionState>("state", state => state == tick.Verdict.State ? 1 : 0));
            Family("alert", "The current alert.", By<AlertLevel>("level", level => level == tick.Alert.Level ? 1 : 0));
            Family("probability", "The probability of inattention, when there is a verdict.", ("", tick.Verdict.Probability));
            Family("armed", "Whether a lapse would raise an alert.", ("", tick.Armed ? 1 : 0));
            Family("headset_connected", "Whether the headset's link is up.", ("", _state.Link.State == LinkState.Connected ? 1 : 0));
            Family("headset_battery_ratio", "The headset's charge, when it says.", ("", _state.Link.BatteryPercent / 100.0));
            Family("signal_quality_ratio", "The share of good channels.", ("", tick.Quality));
            Family("fault", "Parts of the box that do not work.", (_state.Faults ?? []).Select(fault => ($"{{part=\"{fault.Part}\"}}", (double?)1)));
            Family("state_seconds_total", "Time in each state.", By<AttentionState>("state", state => _seconds[(int)state]));
            Family("alerts_total", "Changes of the alert, by new level.", By<AlertLevel>("level", level => _alerts[(int)level]));
            Family("acknowledgements_total", "Alerts that were acknowledged.", ("", _acknowledgements));
        }
        Family("alerts_dropped_total", "Alerts that never reached the broker, because the outbox was full.", ("", outbox.AlertsDropped));
        Family("resident_bytes", "The daemon's resident memory.", ("", Environment.WorkingSet));
        Family("cpu_seconds_total", "The daemon's processor time.", ("", Environment.CpuUsage.TotalTime.TotalSeconds));
        return text.ToString();
    }
}
