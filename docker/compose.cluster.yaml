# Three Kafka brokers, each role in containers of its own, and the catalogue in two shards. See docs/deployment.md.
name: spinwatch-cluster

x-broker: &broker
  image: apache/kafka:4.4.0
  restart: unless-stopped

x-broker-environment: &broker-environment
  CLUSTER_ID: c3BpbndhdGNoLWNsdXN0ZQ
  KAFKA_PROCESS_ROLES: broker,controller
  KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka-1:9093,2@kafka-2:9093,3@kafka-3:9093
  KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
  KAFKA_LOG_DIRS: /var/lib/kafka/data
  KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
  KAFKA_OFFSETS_TOPIC_NUM_PARTITIONS: "3"
  KAFKA_TRANSACTION_STATE_LOG_NUM_PARTITIONS: "3"
  # A year: a matcher group that has lost its offsets matches the archive again.
  KAFKA_OFFSETS_RETENTION_MINUTES: "525600"
  # Keeps the archive within its budget.
  KAFKA_LOG_RETENTION_CHECK_INTERVAL_MS: "10000"

x-role: &role
  build:
    context: ..
    dockerfile: docker/Dockerfile
  depends_on: [kafka-1, kafka-2, kafka-3]
  init: true
  restart: unless-stopped
  stop_grace_period: 1m

x-role-environment: &role-environment
  SPINWATCH_KAFKA: kafka-1:9092,kafka-2:9092,kafka-3:9092
  SPINWATCH_KAFKA_REPLICATION_FACTOR: "3"

services:
  kafka-1:
    <<: *broker
    environment:
      <<: *broker-environment
      KAFKA_NODE_ID: "1"
      KAFKA_LISTENERS: PLAINTEXT://kafka-1:9092,CONTROLLER://kafka-1:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka-1:9092
    volumes:
      - kafka-1:/var/lib/kafka/data

  kafka-2:
    <<: *broker
    environment:
      <<: *broker-environment
      KAFKA_NODE_ID: "2"
      KAFKA_LISTENERS: PLAINTEXT://kafka-2:9092,CONTROLLER://kafka-2:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka-2:9092
    volumes:
      - kafka-2:/var/lib/kafka/data

  kafka-3:
    <<: *broker
    environment:
      <<: *broker-environment
      KAFKA_NODE_ID: "3"
      KAFKA_LISTENERS: PLAINTEXT://kafka-3:9092,CONTROLLER://kafka-3:9093
      KAFKA_ADVERTISED_LISTENERS: PLAINTEXT://kafka-3:9092
    volumes:
      - kafka-3:/var/lib/kafka/data

  # Each container of these roles has a /data volume of its own, which can be rebuilt from Kafka.
  ingest:
    <<: *role
    command: [run, --roles, ingest]
    environment:
      <<: *role-environment
      SPINWATCH_PORT: "8081"

  # Neither shard is healthy until both are up, so neither may wait for the other's health.
  matcher-1:
    <<: *role
    command: [run, --roles, matcher, --shard, 1/2]
    environment:
      <<: *role-environment
      SPINWATCH_PORT: "8082"

  matcher-2:
    <<: *role
    command: [run, --roles, matcher, --shard, 2/2]
    environment:
      <<: *role-environment
      SPINWATCH_PORT: "8082"

  discovery:
    <<: *role
    command: [run, --roles, discovery]
    environment:
      <<: *role-environment
      SPINWATCH_PORT: "8084"

  alerts:
    <<: *role
    command: [run, --roles, alerts]
    environment:
      <<: *role-environment
      SPINWATCH_PORT: "8083"

  dashboard:
    <<: *role
    command: [run, --roles, dashboard]
    environment:
      <<: *role-environment
      SPINWATCH_ADMIN_TOKEN: ${ADMIN_TOKEN:?set ADMIN_TOKEN to 16 or more random characters}
    ports:
      - 127.0.0.1:8080:8080
    volumes:
      - ${MUSIC:?set MUSIC to the absolute path of your audio files}:/music:ro

volumes:
  kafka-1:
  kafka-2:
  kafka-3:
