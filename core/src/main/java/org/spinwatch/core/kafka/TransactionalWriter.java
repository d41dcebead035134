package org.spinwatch.core.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Writes records all together or not at all. Once it has thrown, it is of no more use. Not thread-safe. */
public final class TransactionalWriter implements AutoCloseable {
    private final Producer<String, byte[]> producer;

    /**
     * Stops any other writer of the same {@code id}, in any process, and aborts what that has left open.
     *
     * @param timeout how long readers wait for the transaction of a writer that was killed
     */
    public TransactionalWriter(Cluster cluster, String clientId, String id, Duration timeout) {
        producer = cluster.producer(
                clientId, Map.of("transactional.id", id, "transaction.timeout.ms", (int) timeout.toMillis()));
        try {
            producer.initTransactions();
        } catch (RuntimeException e) {
            producer.close(Duration.ZERO);
            throw e;
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The commit fails if a send has.
    public void commit(List<ProducerRecord<String, byte[]>> records) {
        commit(sender -> records.forEach(sender::send));
    }

    /** Commits whatever {@code sends} does, such as records that depend on where others were written. */
    public void commit(Consumer<Producer<String, byte[]>> sends) {
        producer.beginTransaction();
        sends.accept(producer);
        producer.commitTransaction();
    }

    public int partitions(String topic) {
        return producer.partitionsFor(topic).size();
    }

    @Override
    public void close() {
        producer.close(Duration.ZERO);
    }
}
