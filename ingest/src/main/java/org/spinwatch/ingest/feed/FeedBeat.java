package org.spinwatch.ingest.feed;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.text.Json;

/**
 * A feed's sign of life, as JSON in {@link Topics#FEEDS} under its station's id.
 *
 * @param started tells the feeds of one station apart
 * @param sent by the clock of the feed's machine
 * @param heardUntil where its audio ends
 * @param state {@code LOST} is written by whoever found it silent, and said that the station was down
 */
record FeedBeat(Instant started, Instant sent, Instant heardUntil, State state) {
    static final Duration EVERY = Duration.ofSeconds(2);

    private static final int VERSION = 1;

    enum State {
        UP,
        DOWN,
        ENDED,
        LOST
    }

    /** Whether its feed meant to go on. */
    boolean running() {
        return state == State.UP || state == State.DOWN;
    }

    FeedBeat lost() {
        return new FeedBeat(started, sent, heardUntil, State.LOST);
    }

    ProducerRecord<String, byte[]> toRecord(String station) {
        return new ProducerRecord<>(Topics.FEEDS, station, Json.encode(VERSION, this));
    }

    /** Empty if the record cannot be read. */
    static Optional<FeedBeat> of(ConsumerRecord<String, byte[]> record) {
        try {
            return Optional.ofNullable(record.key() == null ? null : record.value())
                    .map(bytes -> Json.decode("a feed's sign of life", bytes, VERSION, FeedBeat.class));
        } catch (FormatException e) {
            LoggerFactory.getLogger(FeedBeat.class).debug("Passing over the feed of {}", record.key(), e);
            return Optional.empty();
        }
    }
}
