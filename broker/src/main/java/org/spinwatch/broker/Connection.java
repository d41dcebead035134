package org.spinwatch.broker;

import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Cluster;

/** Keeps a cluster within reach until it is closed: the user's own, or the data folder's embedded broker. */
public final class Connection implements AutoCloseable {
    private final ClusterSettings settings;
    private final Cluster cluster;
    private @Nullable SharedBroker embedded;
    private @Nullable String brokers;

    private Connection(ClusterSettings settings, @Nullable StoppedBroker files) {
        this.settings = settings;
        cluster = files == null
                ? new Cluster(reach(), settings.kafkaSettings())
                : Cluster.stopped(files, this::reach, settings.kafkaSettings());
    }

    /** Starts the embedded broker if it is needed and nobody runs it, and makes the topics that are missing. */
    public static Connection open(ClusterSettings settings) {
        return new Connection(settings, null);
    }

    /**
     * For a command that only reads, once. While nobody runs the embedded broker its files answer, and it is started
     * only for what they cannot.
     */
    public static Connection openToRead(ClusterSettings settings) {
        StoppedBroker files = new StoppedBroker(settings);
        return new Connection(settings, settings.kafka() == null && files.isStopped() ? files : null);
    }

    public Cluster cluster() {
        return cluster;
    }

    private synchronized String reach() {
        if (brokers == null) {
            String address = settings.kafka();
            if (address == null) {
                embedded = SharedBroker.acquire(settings);
                address = embedded.address();
            }
            try {
                new Cluster(address, settings.kafkaSettings()).createTopics(settings.partitions());
            } catch (RuntimeException e) {
                close();
                throw e;
            }
            brokers = address;
        }
        return brokers;
    }

    @Override
    public synchronized void close() {
        if (embedded != null) {
            embedded.release();
            embedded = null;
        }
    }
}
