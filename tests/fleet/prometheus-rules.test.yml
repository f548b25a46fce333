# Run by `promtool test rules`. In each case the box named bad must raise the alert, and no other box may.
rule_files:
  - ../../deploy/fleet/prometheus-rules.yml

tests:
  - name: A box that is switched off after its shift is not lost
    interval: 1m
    input_series:
      - {series: 'up{job="attention-edge", instance="bad"}', values: '1 1 0x10'}
      - {series: 'attention_on_shift{instance="bad"}', values: '1 1 stale'}
      - {series: 'up{job="attention-edge", instance="off-shift"}', values: '1 1 0x10'}
      - {series: 'attention_on_shift{instance="off-shift"}', values: '1 0 stale'}
    alert_rule_test:
      - eval_time: 5m
        alertname: AttentionBoxLostOnShift
        exp_alerts:
          - exp_labels: {instance: bad, severity: critical, job: attention-edge}
            exp_annotations: {summary: "bad stopped answering during a shift. Check its power and network."}

  - name: Everything else that can go wrong, beside a well box and an idle one
    interval: 1m
    input_series:
      - {series: 'attention_on_shift{instance="bad"}', values: '1x70'}
      - {series: 'attention_on_shift{instance="well"}', values: '1x70'}
      - {series: 'attention_on_shift{instance="idle"}', values: '0x70'}
      - {series: 'attention_tick_age_seconds{instance="bad"}', values: '60x70'}
      - {series: 'attention_tick_age_seconds{instance="well"}', values: '0.5x70'}
      - {series: 'attention_fault{instance="bad", part="outputs"}', values: '1x70'}
      - {series: 'attention_fault{instance="bad", part="storage"}', values: '1x70'}
      - {series: 'attention_escalated{instance="bad"}', values: '1x70'}
      - {series: 'attention_escalated{instance="well"}', values: '0x70'}
      - {series: 'attention_signal_quality_ratio{instance="bad"}', values: '0.25x70'}
      - {series: 'attention_signal_quality_ratio{instance="well"}', values: '0.9x70'}
      - {series: 'attention_signal_quality_ratio{instance="idle"}', values: '0x70'}
      - {series: 'attention_headset_battery_ratio{instance="bad"}', values: '0.1x70'}
      - {series: 'attention_headset_battery_ratio{instance="well"}', values: '0.8x70'}
      - {series: 'attention_headset_battery_ratio{instance="idle"}', values: '0.1x70'}
      - {series: 'attention_alerts_total{instance="bad", level="advisory"}', values: '0+1x70'}
      - {series: 'attention_alerts_total{instance="well", level="advisory"}', values: '0+0.07x70'}
      - {series: 'attention_alerts_dropped_total{instance="bad"}', values: '0+1x70'}
      - {series: 'attention_alerts_dropped_total{instance="well"}', values: '3x70'}
    alert_rule_test:
      - eval_time: 70m
        alertname: AttentionBoxStalled
        exp_alerts:
          - exp_labels: {instance: bad, severity: critical}
            exp_annotations: {summary: "bad is running but not watching. Restart its service."}
      - eval_time: 70m
        alertname: AttentionBoxCannotAlert
        exp_alerts:
          - exp_labels: {instance: bad, severity: critical, part: outputs}
            exp_annotations: {summary: "The lights and buzzer of bad do not work. Run attention-edge doctor on it."}
      - eval_time: 70m
        alertname: AttentionEscalationStands
        exp_alerts:
          - exp_labels: {instance: bad, severity: critical}
            exp_annotations: {summary: "A warning at bad is still unanswered. Go to the console."}
      - eval_time: 70m
        alertname: AttentionBoxFault
        exp_alerts:
          - exp_labels: {instance: bad, severity: warning, part: storage}
            exp_annotations: {summary: "bad has a storage fault. attention-edge status gives the remedy."}
      - eval_time: 70m
        alertname: AttentionSignalPoor
        exp_alerts:
          - exp_labels: {instance: bad, severity: warning}
            exp_annotations: {summary: "The headset at bad has had poor contact for a quarter of an hour. Refit or replace it."}
      - eval_time: 70m
        alertname: AttentionHeadsetBatteryLow
        exp_alerts:
          - exp_labels: {instance: bad, severity: warning}
            exp_annotations: {summary: "The headset at bad is nearly flat. Swap it."}
      - eval_time: 70m
        alertname: AttentionCallsTooOften
        exp_alerts:
          - exp_labels: {instance: bad, severity: warning, level: advisory}
            exp_annotations: {summary: "bad has called more than 12 times in an hour. Review its calls."}
      - eval_time: 70m
        alertname: AttentionAlertsDropped
        exp_alerts:
          - exp_labels: {instance: bad, severity: warning}
            exp_annotations: {summary: "Alerts from bad never reached the broker. Check its connection."}
