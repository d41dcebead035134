package org.spinwatch.discovery.items;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonValue;
import java.time.Instant;
import java.util.Locale;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.text.Json;
import org.spinwatch.core.time.Stretch;

/**
 * What has been made of an item. Stored as JSON under {@code verdict/ID}.
 *
 * @param cut its audio, once it has been trimmed or accepted, which discovery then no longer chooses
 * @param target the item that it was merged into, or the track that it has given way to
 * @param offsetSeconds where in that track it begins
 */
public record ItemDecision(
        State state, @Nullable Cut cut, @Nullable String target, double offsetSeconds, Instant time) {
    static final String KEY = "verdict/";
    static final ItemDecision NONE = new ItemDecision(State.WAITING, null, null, 0, Instant.EPOCH);

    private static final int VERSION = 1;

    public enum State {
        WAITING,
        ACCEPTED,
        IGNORED,
        MERGED,
        /** The catalogue got its recording while it was waiting. */
        KNOWN,
        /** The catalogue got its recording after it was accepted, and that has taken over its plays. */
        REPLACED;

        @JsonValue
        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** A stretch of one station's audio. */
    public record Cut(String station, Instant start, Instant end) {
        public Stretch stretch() {
            return new Stretch(start, end);
        }
    }

    public ItemDecision {
        requireNonNull(state, "state");
        requireNonNull(time, "time");
    }

    /** The next verdict on the same cut. */
    public ItemDecision then(State next, @Nullable String nextTarget, double offset) {
        return new ItemDecision(next, cut, nextTarget, offset, Instant.now());
    }

    ItemDecision withCut(Cut other) {
        return new ItemDecision(state, other, target, offsetSeconds, Instant.now());
    }

    ProducerRecord<String, byte[]> toRecord(String item) {
        return new ProducerRecord<>(Topics.ITEMS, KEY + item, Json.encode(VERSION, this));
    }

    static ItemDecision decode(byte[] bytes) {
        return Json.decode("a verdict on an item", bytes, VERSION, ItemDecision.class);
    }
}
