# Scrapes `lowtide run CONFIG --serve 9464 --pace 10m`, and a Pushgateway on its usual port.
global:
  scrape_interval: 1s
scrape_configs:
  - job_name: lowtide
    static_configs:
      - targets: ["127.0.0.1:9464"]
  - job_name: pushgateway
    honor_labels: true
    scrape_interval: 15s
    static_configs:
      - targets: ["127.0.0.1:9091"]
