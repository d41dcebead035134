package org.spinwatch.core.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/**
 * Sets aside a record that cannot be read: its key and value go to {@link Topics#UNREADABLE} unchanged, with the
 * headers {@code origin} (topic-partition@offset) and {@code cause}.
 */
public final class Unreadable {
    private Unreadable() {}

    /** The copy to send. */
    public static ProducerRecord<String, byte[]> copyOf(ConsumerRecord<String, byte[]> record, String cause) {
        Headers headers = headers(record.topic(), record.partition(), record.offset(), cause);
        return new ProducerRecord<>(Topics.UNREADABLE, null, record.key(), record.value(), headers);
    }

    /** The copy's headers. */
    public static Headers headers(String topic, int partition, long offset, String cause) {
        return new RecordHeaders()
                .add("origin", (topic + "-" + partition + "@" + offset).getBytes(UTF_8))
                .add("cause", cause.getBytes(UTF_8));
    }
}
