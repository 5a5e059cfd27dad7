server:
  address: 127.0.0.1
  tomcat:
    # Each holds 72 KB of buffers, even while idle.
    max-connections: 2048
spring:
  application:
    name: twopoint
  config:
    import: classpath:operations.yaml
  main:
    banner-mode: "off"
  mvc:
    publish-request-handled-events: false
    servlet:
      load-on-startup: 1
springdoc:
  default-produces-media-type: application/json
  paths-to-match: /api/**
  swagger-ui:
    disable-swagger-default-url: true
    try-it-out-enabled: true
    validator-url: none
