# From the project's root: docker build -f docker/Dockerfile -t spinwatch .
# Any base of the Debian family will do: one with JDK 17 and Maven to build, and one with Java 17 to run.
ARG BUILD_BASE=docker.io/library/maven:3.9-eclipse-temurin-17
ARG RUN_BASE=docker.io/library/eclipse-temurin:17-jre-noble

FROM ${BUILD_BASE} AS build
WORKDIR /src
COPY . .
RUN mvn -B -q -Dmaven.test.skip=true package \
    && mkdir /opt/spinwatch \
    && tar -xzf cli/target/spinwatch-*.tar.gz -C /opt/spinwatch --strip-components=1

# The bundled FFmpeg needs glibc 2.35 and libudev, so Alpine will not do.
FROM ${RUN_BASE}
RUN apt-get update \
    && apt-get install -y --no-install-recommends curl libudev1 \
    && rm -rf /var/lib/apt/lists/* \
    && useradd --uid 10001 --create-home spinwatch \
    && install -d -o spinwatch -m 700 /data
COPY --from=build /opt/spinwatch /opt/spinwatch
ENV PATH=/opt/spinwatch/bin:$PATH \
    SPINWATCH_DATA=/data \
    SPINWATCH_LISTEN=0.0.0.0 \
    SPINWATCH_PORT=8080
USER 10001
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=15s --timeout=5s --start-period=120s \
    CMD curl -fsS -o /dev/null "http://127.0.0.1:$SPINWATCH_PORT/healthz"
ENTRYPOINT ["spinwatch"]
CMD ["run"]
