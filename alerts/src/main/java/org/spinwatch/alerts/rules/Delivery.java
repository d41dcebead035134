package org.spinwatch.alerts.rules;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.text.Json;

/**
 * One alert to one subscription, until it has arrived. A record of the deliveries topic, keyed by its id.
 *
 * @param id the same in every attempt
 * @param serial the {@link Subscription#serial()}
 * @param type the CloudEvents type
 * @param summary the alert in one line, for people
 * @param body the CloudEvent
 * @param time when it is next due or, once it has failed, when it was given up
 * @param error why the last attempt failed, free of secrets
 * @param reached the recipients of an e-mail who have it already, while others do not
 */
public record Delivery(
        String id,
        String subscription,
        String serial,
        String type,
        String summary,
        String body,
        State state,
        int attempts,
        Instant time,
        @Nullable String error,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
        List<String> reached) {
    private static final int VERSION = 1;

    /** Where a delivery stands. */
    public enum State {
        /** To be tried, or tried again. */
        PENDING,
        /** Given up. */
        FAILED,
        /** A user has asked for it to be sent now, with a fresh set of attempts. */
        REPLAYED
    }

    public Delivery {
        requireNonNull(id, "id");
        requireNonNull(subscription, "subscription");
        requireNonNull(serial, "serial");
        requireNonNull(type, "type");
        requireNonNull(summary, "summary");
        requireNonNull(body, "body");
        requireNonNull(state, "state");
        requireNonNull(time, "time");
        reached = List.copyOf(reached);
    }

    /** The same alert, once these recipients have it too. */
    public Delivery reaching(List<String> recipients) {
        List<String> all = Stream.concat(reached.stream(), recipients.stream()).toList();
        return new Delivery(id, subscription, serial, type, summary, body, state, attempts, time, error, all);
    }

    /** The same alert, further on. */
    public Delivery with(State newState, int newAttempts, Instant newTime, @Nullable String newError) {
        return new Delivery(
                id, subscription, serial, type, summary, body, newState, newAttempts, newTime, newError, reached);
    }

    public ProducerRecord<String, byte[]> toRecord() {
        return new ProducerRecord<>(Topics.DELIVERIES, id, Json.encode(VERSION, this));
    }

    /** The record that takes it out of the topic. */
    public ProducerRecord<String, byte[]> toRemoval() {
        return new ProducerRecord<>(Topics.DELIVERIES, id, null);
    }

    /** Reads a delivery, or throws {@link FormatException}. */
    public static Delivery decode(byte[] bytes) {
        return Json.decode("a delivery", bytes, VERSION, Delivery.class);
    }
}
