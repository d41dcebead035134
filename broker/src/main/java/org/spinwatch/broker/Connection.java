package org.spinwatch.broker;

import org.jspecify.annotations.Nullable;
import org.spinwatch.events.Cluster;

/** Keeps a cluster within reach until it is closed: the user's own, or the data folder's embedded broker. */
public final class Connection implements AutoCloseable {
    private final Cluster cluster;
    private @Nullable SharedBroker embedded;

    private Connection(ClusterSettings settings) {
        String brokers = settings.kafka();
        if (brokers == null) {
            embedded = SharedBroker.acquire(settings);
            brokers = embedded.address();
        }
        cluster = new Cluster(brokers, settings.kafkaSettings());
    }

    /** Starts the embedded broker if it is needed and nobody runs it, and makes the topics that are missing. */
    public static Connection open(ClusterSettings settings) {
        Connection connection = new Connection(settings);
        try {
            connection.cluster.createTopics(settings.partitions());
            return connection;
        } catch (RuntimeException e) {
            connection.close();
            throw e;
        }
    }

    public Cluster cluster() {
        return cluster;
    }

    @Override
    public synchronized void close() {
        if (embedded != null) {
            embedded.release();
            embedded = null;
        }
    }
}
