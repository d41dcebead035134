package org.spinwatch.broker;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.model.Event;

/**
 * A real broker in this JVM, with the topics made. Commands reach it with {@code --data} and the same folder, or with
 * {@code --kafka} and its {@link #address()}. Started again on the same folder, it has the same port and topics.
 */
public final class TestBroker implements AutoCloseable {
    private final Connection connection;

    private TestBroker(Connection connection) {
        this.connection = connection;
    }

    public static TestBroker start(Path data) {
        Logger.getLogger("").setLevel(Level.SEVERE);
        return new TestBroker(Connection.open(ClusterSettings.in(data)));
    }

    public Cluster cluster() {
        return connection.cluster();
    }

    public String address() {
        return cluster().bootstrapServers();
    }

    /** Every record that has been committed to a topic. */
    public static List<ConsumerRecord<String, byte[]>> records(Cluster cluster, String topic) {
        List<ConsumerRecord<String, byte[]>> records = new CopyOnWriteArrayList<>();
        try (Follower follower = Follower.start(cluster, "test", List.of(topic), Map.of(), records::addAll)) {
            follower.awaitCaughtUp();
        }
        return records;
    }

    /** Every event that has been committed to the plays or the health topic. */
    public List<Event> events(String topic) {
        return records(cluster(), topic).stream()
                .map(record -> Event.decode(record.value()))
                .toList();
    }

    @Override
    public void close() {
        connection.close();
    }
}
