server:
  shutdown: graceful
  # This matters only if an operator switches on Spring's handling of forwarded headers, which would hide
  # X-Forwarded-Prefix from ProxyPrefixFilter.
  request:
    header:
      forwarded:
        use-prefix: true
  tomcat:
    servlet:
      # A redirect then keeps the scheme, host and port by which the caller came.
      use-relative-redirects: true
    # Longer than a proxy keeps an idle connection, so that it never sends a request down one that is closing.
    keep-alive-timeout: 75s
    max-keep-alive-requests: -1
spring:
  lifecycle:
    # The queue time, the time limit and the writing of a large reply.
    timeout-per-shutdown-phase: 45s
  # These would read bodies before the guards have admitted them.
  servlet:
    multipart:
      enabled: false
  mvc:
    formcontent:
      filter:
        enabled: false
management:
  endpoints:
    web:
      exposure:
        include: health,prometheus
      discovery:
        enabled: false
  endpoint:
    health:
      probes:
        enabled: true
springdoc:
  # Meant to be public. Saying so stops a warning at each start.
  api-docs:
    enabled: true
  swagger-ui:
    enabled: true
