# The build image needs a JDK of 17 or later and Maven. The runtime image needs Java 17 or later and bash.
ARG BUILD_IMAGE=maven:3.9-eclipse-temurin-17
ARG RUNTIME_IMAGE=eclipse-temurin:17-jre

FROM ${BUILD_IMAGE} AS build
WORKDIR /build
COPY .mvn .mvn
COPY pom.xml ./
# A build without sources fetches the libraries into a layer that outlasts changes to the code.
RUN mvn -B -q package -Dmaven.test.skip -Dspring-boot.repackage.skip && rm -r target
COPY src/main src/main
RUN mvn -B -q package -Dmaven.test.skip \
    && java -Djarmode=tools -jar target/twopoint.jar extract --layers --destination layers

FROM ${RUNTIME_IMAGE}
WORKDIR /app
COPY --from=build /build/layers/dependencies/ ./
COPY --from=build /build/layers/application/ ./
COPY deploy/archive-classes deploy/healthcheck deploy/jvm.flags ./
RUN ["bash", "archive-classes"]
USER 10001:10001
ENV SERVER_ADDRESS=0.0.0.0
EXPOSE 8080
# Tomcat makes a working folder here. Nothing else is written, so the root can be read-only.
VOLUME /tmp
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["bash", "/app/healthcheck"]
ENTRYPOINT ["java", "-XX:Flags=/app/jvm.flags", "-jar", "twopoint.jar"]
