package org.spinwatch.core.kafka;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;

/**
 * A Kafka cluster, and the way to talk to it. Holds no connection: callers close the clients that they ask for.
 *
 * <p>A client's settings are the defaults here, then the caller's, then the user's.
 */
public final class Cluster {
    /** How long a command waits for a broker before it gives up. */
    static final Duration PATIENCE = Duration.ofSeconds(60);

    private static final int MAX_DEFAULT_REPLICAS = 3;

    private final Supplier<String> brokers;
    private final @Nullable StoredTopics stored;
    private final Map<String, String> settings;

    /** Takes the brokers as {@code HOST:PORT,...}, and the user's Kafka client settings. */
    public Cluster(String bootstrapServers, Map<String, String> settings) {
        this(() -> bootstrapServers, null, settings);
    }

    private Cluster(Supplier<String> brokers, @Nullable StoredTopics stored, Map<String, String> settings) {
        this.brokers = brokers;
        this.stored = stored;
        this.settings = Map.copyOf(settings);
    }

    /**
     * A cluster to be read once, whose broker is not running. A {@link Follower} gets what its files hold, and follows
     * no further. {@code start} is called whenever a client is needed after all, and gives the brokers.
     */
    public static Cluster stopped(StoredTopics stored, Supplier<String> start, Map<String, String> settings) {
        return new Cluster(start, stored, settings);
    }

    /** The files of a {@link #stopped} cluster. */
    public Optional<StoredTopics> stored() {
        return Optional.ofNullable(stored);
    }

    /** This cluster with further client settings, which give way to the user's. */
    public Cluster withDefaults(Map<String, String> defaults) {
        Map<String, String> all = new HashMap<>(defaults);
        all.putAll(settings);
        return new Cluster(brokers, stored, all);
    }

    public String bootstrapServers() {
        return brokers.get();
    }

    /** The whole configuration of a client that this class does not make itself. */
    public Map<String, Object> config(String clientId, Map<String, ?> defaults) {
        Map<String, Object> config = new HashMap<>();
        config.put("client.id", "spinwatch-" + clientId);
        config.put("metric.reporters", "");
        config.put("enable.metrics.push", false);
        config.put("retry.backoff.ms", 50);
        config.putAll(defaults);
        config.putAll(settings);
        config.put("bootstrap.servers", bootstrapServers());
        return config;
    }

    /** An idempotent producer that waits for all in-sync replicas. */
    public Producer<String, byte[]> producer(String clientId, Map<String, ?> defaults) {
        return client(() ->
                new KafkaProducer<>(config(clientId, defaults), new StringSerializer(), new ByteArraySerializer()));
    }

    /** A consumer of committed records, which starts from the earliest and commits no offsets by itself. */
    public Consumer<String, byte[]> consumer(String clientId, Map<String, ?> defaults) {
        Map<String, Object> config = config(clientId, defaults);
        config.putIfAbsent("auto.offset.reset", "earliest");
        config.put("isolation.level", "read_committed");
        config.put("enable.auto.commit", false);
        config.put("allow.auto.create.topics", false);
        return client(() -> new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer()));
    }

    public Admin admin() {
        return client(() -> Admin.create(config("admin", Map.of("default.api.timeout.ms", 30_000))));
    }

    /** Writes a few records and waits until the cluster has them all, or throws {@link UserException}. */
    public void send(List<ProducerRecord<String, byte[]>> records) {
        Producer<String, byte[]> producer = producer("command", Map.of());
        try {
            records.stream().map(record -> begin(producer, record)).toList().forEach(this::await);
        } finally {
            producer.close(Duration.ZERO);
        }
    }

    /** Stops at a record that fails at once, rather than wait as long again for each of the others. */
    private Future<?> begin(Producer<String, byte[]> producer, ProducerRecord<String, byte[]> record) {
        Future<?> sent = producer.send(record);
        if (sent.isDone()) {
            await(sent);
        }
        return sent;
    }

    /** The result of a request to the cluster, or a {@link UserException} that says why there is none. */
    public <T> T await(Future<T> request) {
        try {
            return request.get(PATIENCE.toSeconds(), TimeUnit.SECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw failure(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UserException("interrupted while waiting for Kafka", e);
        }
    }

    /** Makes the topics that are missing, with {@code partitions} in each that spreads work. */
    public void createTopics(int partitions) {
        Admin admin = admin();
        try {
            Set<String> existing = await(admin.listTopics().names());
            List<NewTopic> missing = Topics.layout(partitions, replicas(admin)).stream()
                    .filter(topic -> !existing.contains(topic.name()))
                    .toList();
            for (Future<Void> created : admin.createTopics(missing).values().values()) {
                try {
                    await(created);
                } catch (UserException e) {
                    if (!(e.getCause() instanceof TopicExistsException)) {
                        throw e;
                    }
                }
            }
            awaitLeaders(admin, missing);
        } finally {
            admin.close(Duration.ZERO);
        }
    }

    /** Brokers learn of a new topic a moment after the controller has made it, and deny it until then. */
    private void awaitLeaders(Admin admin, List<NewTopic> topics) {
        Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
        topics.forEach(topic -> IntStream.range(0, topic.numPartitions())
                .forEach(partition -> ends.put(new TopicPartition(topic.name(), partition), OffsetSpec.latest())));
        for (long deadline = System.nanoTime() + PATIENCE.toNanos(); !ends.isEmpty(); ) {
            try {
                await(admin.listOffsets(ends).all());
                return;
            } catch (UserException e) {
                if (!(e.getCause() instanceof UnknownTopicOrPartitionException) || System.nanoTime() - deadline > 0) {
                    throw e;
                }
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(50));
            }
        }
    }

    /** A topic's partitions. */
    public List<TopicPartition> partitions(Admin admin, String topic) {
        return await(admin.describeTopics(List.of(topic)).allTopicNames()).values().stream()
                .flatMap(description -> description.partitions().stream())
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
    }

    /** How many copies a new topic gets: the user's {@code replication.factor}, else one a broker, up to three. */
    public short replicas(Admin admin) {
        String chosen = settings.get("replication.factor");
        return chosen != null
                ? Short.parseShort(chosen)
                : (short) Math.min(
                        MAX_DEFAULT_REPLICAS,
                        await(admin.describeCluster().nodes()).size());
    }

    /** How many of a topic's copies must have a record before it counts as written. */
    public static int inSyncReplicas(int replicas) {
        return replicas >= MAX_DEFAULT_REPLICAS ? 2 : 1;
    }

    UserException failure(Throwable thrown) {
        Throwable cause = thrown;
        while (cause.getCause() != null
                && (cause instanceof ExecutionException || cause.getClass() == KafkaException.class)) {
            cause = cause.getCause();
        }
        boolean silent =
                cause instanceof TimeoutException || cause instanceof org.apache.kafka.common.errors.TimeoutException;
        return new UserException(
                "Kafka at " + bootstrapServers() + (silent ? " does not answer" : ": " + cause.getMessage()), cause);
    }

    private <T> T client(Supplier<T> constructor) {
        try {
            return constructor.get();
        } catch (KafkaException e) {
            throw failure(e);
        }
    }
}
