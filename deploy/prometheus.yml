global:
  scrape_interval: 15s

scrape_configs:
  - job_name: twopoint
    metrics_path: /actuator/prometheus
    # Compose gives a service's name the address of each of its containers.
    dns_sd_configs:
      - names: [twopoint, replica]
        type: A
        port: 8080
