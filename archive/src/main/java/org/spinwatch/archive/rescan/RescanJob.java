package org.spinwatch.archive.rescan;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.text.Json;

/**
 * A re-scan and how far it has come. It is stored as JSON, in one transaction with the plays that it counts.
 *
 * @param catalog where the catalogue's topic ended when it began
 * @param updated when it was stored, which is every few seconds while it runs
 * @param pace null unless it runs
 * @param error why it failed
 */
public record RescanJob(
        RescanScope scope,
        long catalog,
        State state,
        Instant updated,
        Done done,
        @Nullable Pace pace,
        @Nullable String error) {
    private static final int VERSION = 1;
    private static final Duration GIVEN_UP = Duration.ofSeconds(30);

    /** Every state but {@code DONE} can be resumed from. */
    public enum State {
        RUNNING,
        STOPPED,
        FAILED,
        DONE
    }

    /**
     * The work that is behind it, which goes hour by hour and, in each hour, station by station.
     *
     * @param hour the start of the last hour that it finished for any station
     * @param station the last station for which it finished that hour
     * @param seconds of audio, of all stations together
     * @param totalSeconds the same, with the audio that is left
     * @param warnings the first of {@code warningCount}
     */
    public record Done(
            Instant hour,
            String station,
            double seconds,
            double totalSeconds,
            int added,
            int known,
            List<String> warnings,
            int warningCount) {
        public static final Done NOTHING = new Done(Instant.EPOCH, "", 0, 0, 0, 0, List.of(), 0);

        public Done {
            requireNonNull(hour, "hour");
            requireNonNull(station, "station");
            warnings = List.copyOf(warnings);
        }

        /** From 0 to 1. */
        public double share() {
            return totalSeconds == 0 ? 0 : Math.min(1, seconds / totalSeconds);
        }

        /** The warnings, and how many more there were. */
        public List<String> warningsInFull() {
            return warningCount == warnings.size()
                    ? warnings
                    : Stream.concat(
                                    warnings.stream(),
                                    Stream.of("There are " + (warningCount - warnings.size()) + " more such warnings."))
                            .toList();
        }
    }

    /**
     * How a running re-scan is getting on.
     *
     * @param secondsLeft null until it can be told
     * @param yielding whether it is waiting for the live matchers to catch up
     */
    public record Pace(@Nullable Long secondsLeft, boolean yielding) {}

    public RescanJob {
        requireNonNull(scope, "scope");
        requireNonNull(state, "state");
        requireNonNull(updated, "updated");
        requireNonNull(done, "done");
    }

    /** Whether its process has ended without a word, as in a crash. */
    public boolean abandoned(Instant now) {
        return state == State.RUNNING && updated.plus(GIVEN_UP).isBefore(now);
    }

    /** This job, running. */
    public RescanJob at(Done reached, @Nullable Pace going) {
        return new RescanJob(scope, catalog, State.RUNNING, Instant.now(), reached, going, null);
    }

    /** This job, no longer running. */
    public RescanJob ended(State how, @Nullable String why) {
        return new RescanJob(scope, catalog, how, Instant.now(), done, null, why);
    }

    public ProducerRecord<String, byte[]> toRecord() {
        return new ProducerRecord<>(Topics.RESCANS, "latest", Json.encode(VERSION, this));
    }

    static RescanJob decode(byte[] bytes) {
        return Json.decode("the latest re-scan", bytes, VERSION, RescanJob.class);
    }
}
