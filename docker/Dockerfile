# From the project's root: docker build -f docker/Dockerfile -t spinwatch .
FROM maven:3.9-eclipse-temurin-17 AS build
WORKDIR /src
COPY . .
RUN mvn -B -q -Dmaven.test.skip=true package \
    && mkdir /opt/spinwatch \
    && tar -xzf cli/target/spinwatch-*.tar.gz -C /opt/spinwatch --strip-components=1

# The bundled FFmpeg needs glibc 2.35 and libudev, so Alpine will not do.
FROM eclipse-temurin:17-jre-noble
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
