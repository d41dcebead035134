package org.spinwatch.cli.run;

import java.io.PrintStream;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.kafka.Cluster;
import org.spinwatch.core.kafka.Follower;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.runtime.Role;
import org.spinwatch.core.text.ClockText;

/** Prints a line for each event that is committed from now on, at the local time when it happened. */
final class EventPrinter implements Role {
    private static final List<String> TOPICS = List.of(Topics.PLAYS, Topics.HEALTH, Topics.FINDS);
    private static final DateTimeFormatter CLOCK =
            DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT).withZone(ZoneId.systemDefault());

    private static final DateTimeFormatter DAY_AND_CLOCK =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT).withZone(ZoneId.systemDefault());

    private final Cluster cluster;
    private final PrintStream out;
    private volatile @Nullable Follower follower;

    EventPrinter(Cluster cluster, PrintStream out) {
        this.cluster = cluster;
        this.out = out;
    }

    @Override
    public void start() {
        Consumer<String, byte[]> consumer = cluster.consumer("printer-start", Map.of());
        try {
            Map<TopicPartition, Long> ends = consumer.endOffsets(
                    TOPICS.stream().map(topic -> new TopicPartition(topic, 0)).toList());
            follower = Follower.start(cluster, "printer", TOPICS, ends, records -> records.forEach(this::print));
        } finally {
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    @Override
    public boolean ready() {
        return follower != null;
    }

    @Override
    public void close() {
        Follower running = follower;
        if (running != null) {
            running.close();
        }
    }

    private void print(ConsumerRecord<String, byte[]> record) {
        try {
            out.println(line(Event.decode(Objects.requireNonNullElse(record.value(), new byte[0]))));
        } catch (FormatException e) {
            LoggerFactory.getLogger(EventPrinter.class)
                    .warn("Not printing {}@{}: {}", record.topic(), record.offset(), e.getMessage());
        }
    }

    /** Names and titles come from files and streams, so nothing in them may steer the terminal. */
    static String line(Event event) {
        String what = event.type()
                .text()
                .substring(event.type().text().indexOf('.') + 1)
                .replace('-', ' ');
        return String.format(
                        Locale.ROOT,
                        "%s  %-12s %-10s %s",
                        (isRecent(event.time()) ? CLOCK : DAY_AND_CLOCK).format(event.time()),
                        event.station(),
                        what,
                        detail(event))
                .replaceAll("[\\p{Cc}\\u202a-\\u202e\\u2066-\\u2069]", " ")
                .stripTrailing();
    }

    /** What a recording or a re-scan brings from another day must not look as if it had just aired. */
    private static boolean isRecent(Instant time) {
        return time.isAfter(Instant.now().minus(Duration.ofHours(12)));
    }

    private static String detail(Event event) {
        if (event instanceof Event.Played played) {
            return describe(played.play());
        }
        if (event instanceof Event.Extended extended) {
            return describe(extended.play());
        }
        if (event instanceof Event.Found found) {
            return found.item() + "  ("
                    + length(Instant.EPOCH, Instant.ofEpochMilli(Math.round(found.seconds() * 1000))) + ", perhaps "
                    + (found.title() == null ? "a new " + found.kind() : found.title()) + ")";
        }
        if (event instanceof Event.DiskLow low) {
            return low.freeBytes() / 1_000_000 + " MB of the disk are free, so the oldest audio is deleted";
        }
        if (event instanceof Event.Health health) {
            return health.end() != null
                    ? length(health.time(), health.end())
                    : Objects.requireNonNullElse(health.reason(), "");
        }
        return "play " + ((Event.Review) event).playId();
    }

    private static String describe(PlayRecord play) {
        Instant end = play.end();
        if (end == null) {
            return play.track().displayName();
        }
        if (play.setAside() != null) {
            return play.track().displayName() + "  (set aside) " + play.setAside();
        }
        return String.format(
                Locale.ROOT,
                "%s  (%s, %.0f%% of the track%s%s)",
                play.track().displayName(),
                length(play.start(), end),
                100 * play.coverage(),
                Math.abs(play.speed() - 1) < 0.005
                        ? ""
                        : String.format(Locale.ROOT, ", speed %+.1f%%", 100 * (play.speed() - 1)),
                play.masked() ? ", masked" : "");
    }

    private static String length(Instant from, Instant to) {
        long seconds = Math.round(Duration.between(from, to).toMillis() / 1000.0);
        return seconds < 3600 ? ClockText.minutes(seconds) : ClockText.hours(seconds);
    }
}
