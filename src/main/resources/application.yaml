server:
  address: 127.0.0.1
spring:
  application:
    name: twopoint
  main:
    banner-mode: "off"
management:
  endpoints:
    web:
      exposure:
        include: health,prometheus
  endpoint:
    health:
      probes:
        enabled: true
