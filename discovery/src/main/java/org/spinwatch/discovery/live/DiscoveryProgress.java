package org.spinwatch.discovery.live;

import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.spinwatch.core.kafka.Bookmark;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.text.Json;

/**
 * How far discovery has come: JSON in the items topic. It is no consumer group's offset, so that the audio does not
 * pile up while discovery is off.
 *
 * @param audio by partition; all audio before has been sketched
 * @param catalog the offset in the catalog topic before which every track has been held against the items
 * @param nextNumber no item has had this number, or a higher one
 */
record DiscoveryProgress(Map<Integer, Bookmark> audio, long catalog, long nextNumber) {
    static final String KEY = "progress";
    static final DiscoveryProgress NONE = new DiscoveryProgress(Map.of(), 0, 1);

    private static final int VERSION = 1;

    ProducerRecord<String, byte[]> toRecord() {
        return new ProducerRecord<>(Topics.ITEMS, KEY, Json.encode(VERSION, this));
    }

    static DiscoveryProgress decode(byte[] bytes) {
        return Json.decode("the progress of discovery", bytes, VERSION, DiscoveryProgress.class);
    }
}
