using System.Globalization;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Edge.Device.Headsets;
using Edge.Inference.Alerts;
using Edge.Inference.Scoring;
using Edge.Network.Mqtt;
using Edge.Station.Messages;

namespace Edge.Network.Monitoring;

/// <summary>What <c>/healthz</c> and <c>/metrics</c> say. They hear the station itself, so they work when the broker does not.</summary>
internal sealed class StationMetrics(Outbox outbox, TimeProvider time) : IStationListener
{
    private static readonly TimeSpan StalledAfter = TimeSpan.FromSeconds(5);

    private readonly object _gate = new();
    private readonly long[] _seconds = new long[Enum.GetValues<AttentionState>().Length], _alerts = new long[Enum.GetValues<AlertLevel>().Length];
    private StateMessage _state;
    private long _heardAt = time.GetTimestamp(), _acknowledgements, _escalations;
    private AlertStatus _alert;
    private bool _isEscalated;

    public void OnAlert(in AlertMessage alert)
    {
        lock (_gate)
        {
            WatchStatus watch = alert.State.Tick.Watch;
            bool onlyTheEscalationChanged = alert.Alert == _alert;
            if (watch.IsEscalated && !_isEscalated)
                _escalations++;
            if (alert.Source is not null && !(onlyTheEscalationChanged && watch.IsTaken))
                _acknowledgements++;
            else if (!onlyTheEscalationChanged)
                _alerts[(int)alert.Alert.Level]++;
            _alert = alert.Alert;
            _isEscalated = watch.IsEscalated;
        }
    }

    public void OnState(in StateMessage state)
    {
        lock (_gate)
        {
            _state = state;
            _heardAt = time.GetTimestamp();
            _seconds[(int)state.Tick.Verdict.State]++;
        }
    }

    /// <summary>Unhealthy means that no alert would reach the operator. It names parts and no person, since it needs no password.</summary>
    public (bool Healthy, byte[] Json) Health()
    {
        lock (_gate)
        {
            IReadOnlyList<Fault> faults = _state.Faults ?? [];
            string status = faults.Count > 0 ? "degraded" : "ok";
            if (faults.Any(fault => fault.Part == FaultPart.Outputs))
                status = "failed";
            if (time.GetElapsedTime(_heardAt) > StalledAfter)
                status = "stalled";
            var health = new HealthJson(status, [.. faults.Select(fault => fault.Part.Word())]);
            return (status is "ok" or "degraded", JsonSerializer.SerializeToUtf8Bytes(health, MonitoringJson.Default.HealthJson));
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
            Family("on_shift", "Whether a shift is running.", ("", tick.OnShift ? 1 : 0));
            Family("escalated", "Whether an unanswered warning has gone to the supervisor.", ("", tick.Watch.IsEscalated ? 1 : 0));
            Family("fatigue", "The level of fatigue, once it is known.", By<FatigueLevel>("level", level => level == tick.Readings.Fatigue?.Level ? 1 : 0));
            Family("fatigue_score", "Fatigue from 0 to 1, once it is known.", ("", tick.Readings.Fatigue?.Score));
            Family("headset_connected", "Whether the headset's link is up.", ("", _state.Link.State == LinkState.Connected ? 1 : 0));
            Family("headset_battery_ratio", "The headset's charge, when it says.", ("", _state.Link.BatteryPercent / 100.0));
            Family("signal_quality_ratio", "The share of good channels.", ("", tick.Quality));
            Family("fault", "Parts of the box that do not work.", (_state.Faults ?? []).Select(fault => ($"{{part=\"{fault.Part.Word()}\"}}", (double?)1)));
            Family("state_seconds_total", "Time in each state.", By<AttentionState>("state", state => _seconds[(int)state]));
            Family("alerts_total", "Changes of the alert, by new level.", By<AlertLevel>("level", level => _alerts[(int)level]));
            Family("acknowledgements_total", "Alerts that were acknowledged.", ("", _acknowledgements));
            Family("escalations_total", "Warnings that went to the supervisor.", ("", _escalations));
        }
        Family("alerts_dropped_total", "Alerts that never reached the broker, because the outbox was full.", ("", outbox.AlertsDropped));
        Family("resident_bytes", "The daemon's resident memory.", ("", Environment.WorkingSet));
        Family("cpu_seconds_total", "The daemon's processor time.", ("", Environment.CpuUsage.TotalTime.TotalSeconds));
        return text.ToString();
    }
}

internal sealed record HealthJson(string Status, string[] Faults);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(HealthJson))]
internal sealed partial class MonitoringJson : JsonSerializerContext;
