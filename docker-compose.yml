# docker compose up                    the service, on 127.0.0.1:8080
# docker compose --profile cluster up  also two replicas behind nginx on :8081, and Prometheus on :9090

x-service: &service
  build: .
  # A name without a value is passed on from the shell or from .env, and stays unset if it is unset there.
  environment:
    - BVP_API_KEYS
    - BVP_CORS_ORIGINS
    - BVP_LIMITS_INTERVALS
    - BVP_LIMITS_BODY
    - BVP_LIMITS_EXPRESSION_LENGTH
    - BVP_LIMITS_EXPRESSION_DEPTH
    - BVP_LIMITS_EQUATIONS
    - BVP_LIMITS_TOTAL_ORDER
    - BVP_LIMITS_CONDITIONS
    - BVP_LIMITS_DEFINITIONS
    - BVP_LIMITS_OUTPUTS
    - BVP_LIMITS_TIME
    - BVP_WARM_UP
    - BVP_ADMISSION_MEMORY
    - BVP_ADMISSION_JOBS
    - BVP_ADMISSION_QUEUE_TIME
    - BVP_ADMISSION_STALL_TIME
    - BVP_ADMISSION_MIN_RATE
    - SPRING_LIFECYCLE_TIMEOUT_PER_SHUTDOWN_PHASE
    - JDK_JAVA_OPTIONS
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
