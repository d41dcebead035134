package org.spinwatch.core.runtime;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * How one shard of the catalogue is doing.
 *
 * @param shard as {@code K/N}
 * @param lagChunks chunks in Kafka that it has not searched
 */
public record ShardStatus(String shard, State state, long lagChunks) {
    /** A shard that is starting has a process, which is bringing its index up to date. */
    public enum State {
        UP,
        STARTING,
        DOWN;

        @JsonValue
        public String text() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** What holds plays up, if anything does: {@code shard 2/3 is down}. */
    public static Optional<String> trouble(List<ShardStatus> shards) {
        return Optional.of(shards.stream()
                        .filter(status -> status.state() != State.UP)
                        .map(status -> "shard " + status.shard() + " is "
                                + status.state().text())
                        .collect(joining(", ")))
                .filter(text -> !text.isEmpty());
    }
}
