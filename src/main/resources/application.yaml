server:
  address: 127.0.0.1
spring:
  application:
    name: twopoint
  config:
    import: classpath:operations.yaml
  main:
    banner-mode: "off"
