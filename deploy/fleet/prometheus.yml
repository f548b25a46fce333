# Scrapes a fleet. Each box needs display.listen beyond loopback, with display.username, display.password and a certificate.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - prometheus-rules.yml

scrape_configs:
  - job_name: attention-edge
    scheme: https
    basic_auth:
      username: crew
      password_file: /etc/prometheus/attention-edge.password
    static_configs:
      - targets: ["gcs-1.example:8080", "gcs-2.example:8080"]
