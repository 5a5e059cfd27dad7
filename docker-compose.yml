# docker compose up                    the service, on 127.0.0.1:8080
# docker compose --profile cluster up  also two replicas behind nginx on :8081, and Prometheus on :9090

x-service: &service
  build: .
  read_only: true
  tmpfs: [/tmp]
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]
  mem_limit: 2g
  stop_grace_period: 50s # longer than the service's own wait for accepted work
  restart: unless-stopped

services:
  twopoint:
    <<: *service
    ports: ["127.0.0.1:8080:8080"]

  replica:
    <<: *service
    profiles: [cluster]
    deploy:
      replicas: 2

  nginx:
    image: nginx:stable
    profiles: [cluster]
    depends_on:
      replica:
        condition: service_healthy
    ports: ["127.0.0.1:8081:8081"]
    volumes: ["./deploy/nginx.conf:/etc/nginx/conf.d/default.conf:ro"]
    restart: unless-stopped

  prometheus:
    image: prom/prometheus:v2.53.0
    profiles: [cluster]
    ports: ["127.0.0.1:9090:9090"]
    volumes: ["./deploy/prometheus.yml:/etc/prometheus/prometheus.yml:ro"]
    restart: unless-stopped
