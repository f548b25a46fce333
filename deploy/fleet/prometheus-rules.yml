# Alert rules for a fleet's technicians. They watch the boxes, and name no person. They are minutes slower than the wall,
# and do not replace it. prometheus.yml shows how to scrape the boxes under the job name that they expect.
groups:
  - name: attention-edge
    rules:
      - alert: AttentionBoxLostOnShift
        expr: up{job="attention-edge"} == 0 and on (instance) last_over_time(attention_on_shift[15m]) == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} stopped answering during a shift. Check its power and network."

      - alert: AttentionBoxStalled
        expr: attention_tick_age_seconds > 5
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} is running but not watching. Restart its service."

      - alert: AttentionBoxCannotAlert
        expr: attention_fault{part="outputs"} == 1
        for: 30s
        labels: {severity: critical}
        annotations:
          summary: "The lights and buzzer of {{ $labels.instance }} do not work. Run attention-edge doctor on it."

      - alert: AttentionEscalationStands
        expr: attention_escalated == 1
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "A warning at {{ $labels.instance }} is still unanswered. Go to the console."

      - alert: AttentionBoxFault
        expr: attention_fault{part!="outputs"} == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has a {{ $labels.part }} fault. attention-edge status gives the remedy."

      - alert: AttentionSignalPoor
        expr: >-
          avg_over_time(attention_signal_quality_ratio[15m]) < 0.6
          and on (instance) min_over_time(attention_on_shift[15m]) == 1
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "The headset at {{ $labels.instance }} has had poor contact for a quarter of an hour. Refit or replace it."

      - alert: AttentionHeadsetBatteryLow
        expr: attention_headset_battery_ratio < 0.15 and on (instance) attention_on_shift == 1
        for: 2m
        labels: {severity: warning}
        annotations:
          summary: "The headset at {{ $labels.instance }} is nearly flat. Swap it."

      # Three times the budget of four an hour. The cause may be the fit, the model or a tired operator.
      - alert: AttentionCallsTooOften
        expr: increase(attention_alerts_total{level="advisory"}[1h]) > 12
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} has called more than 12 times in an hour. Review its calls."

      - alert: AttentionAlertsDropped
        expr: increase(attention_alerts_dropped_total[15m]) > 0
        labels: {severity: warning}
        annotations:
          summary: "Alerts from {{ $labels.instance }} never reached the broker. Check its connection."
