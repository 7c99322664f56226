# Build the jars first, with ./mvnw package -Dquick -DskipTests, then: docker build --target operator|spark|serving|demo-s3 .
# BASE_IMAGE needs Java 17 or later, and bash.
ARG BASE_IMAGE=eclipse-temurin:25-jre

FROM ${BASE_IMAGE} AS base
# The images' user has no entry in /etc/passwd, so it is no different from any other UID that a platform assigns.
ENV HOME=/tmp LANG=C.UTF-8
WORKDIR /tmp

FROM base AS operator
COPY src/operator/target/quarkus-app/lib /opt/pricing/lib
COPY src/operator/target/quarkus-app/quarkus-run.jar /opt/pricing/
COPY src/operator/target/quarkus-app/quarkus /opt/pricing/quarkus
COPY src/operator/target/quarkus-app/app /opt/pricing/app
USER 10001:10001
EXPOSE 8080
# The quick compiler alone: the other would take the CPU just when a burst of jobs needs it.
ENTRYPOINT ["java", "-XX:MaxRAMPercentage=55", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:+ExitOnOutOfMemoryError", "-jar", "/opt/pricing/quarkus-run.jar"]

# The S3 server of the demo and of the cluster tests.
FROM base AS demo-s3
COPY src/pipeline/target/s3proxy/s3proxy.jar /opt/s3proxy.jar
USER 10001:10001
EXPOSE 9000
ENTRYPOINT ["java", "-jar", "/opt/s3proxy.jar"]

# The quote server alone, for models that need no Spark.
FROM base AS serving
COPY src/serving/target/lib /opt/pricing/lib
COPY conf/serve.options conf/serving-entrypoint.sh conf/trust.sh /opt/pricing/
COPY src/serving/target/app /opt/pricing/app
USER 10001:10001
EXPOSE 8080
ENTRYPOINT ["bash", "/opt/pricing/serving-entrypoint.sh"]

# The driver, the executors and the command line.
FROM base AS spark
# XGBoost needs OpenMP.
RUN ldconfig -p | grep -q libgomp.so.1 \
    || (apt-get update && apt-get install -y --no-install-recommends libgomp1 && rm -rf /var/lib/apt/lists/*)
COPY src/pipeline/target/lib /opt/pricing/lib
COPY conf/jvm.options conf/few-cores.options conf/entrypoint.sh conf/trust.sh conf/archive-classes.sh /opt/pricing/
# Where Spark expects it.
COPY conf/decom.sh /opt/
COPY src/pipeline/target/app /opt/pricing/app
RUN bash /opt/pricing/archive-classes.sh
USER 10001:10001
ENTRYPOINT ["bash", "/opt/pricing/entrypoint.sh"]
