package org.spinwatch.discovery.live;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.discovery.items.Item;
import org.spinwatch.discovery.live.Sketch.Mark;
import org.spinwatch.fingerprint.repeats.Repeat;
import org.spinwatch.fingerprint.repeats.Repeats;
import org.spinwatch.fingerprint.repeats.Sketcher;

/** What discovery remembers of the stations: their sketches, in the search, and their titles. */
final class SketchMemory {
    /** A week, and a day for the weekly programme that comes late. */
    static final Duration AGE = Duration.ofDays(8);

    /** A title that stands for this much longer than twice an airing is not about that airing. */
    private static final long TITLE_SLACK_ROWS = 120_000 / Sketcher.ROW_MILLIS;

    /** No advert for new listeners is longer. */
    private static final long LONGEST_DOUBT_MILLIS = 120_000;

    private final Repeats repeats;
    private final Map<String, Long> ends = new HashMap<>();
    private final Map<String, NavigableMap<Long, Mark>> marks = new HashMap<>();
    private final Map<String, Deque<Sketch>> unsearched = new HashMap<>();

    SketchMemory(Repeats repeats) {
        this.repeats = repeats;
    }

    /** The row after a station's last, or 0. */
    long end(String station) {
        return ends.getOrDefault(station, 0L);
    }

    /** Takes a stored sketch. Each station's last ones wait for {@link #resume}. */
    void load(ConsumerRecord<String, byte[]> record) {
        Sketch sketch;
        try {
            sketch = Sketch.decode(
                    Objects.toString(record.key(), ""), record.value() == null ? new byte[0] : record.value());
        } catch (FormatException e) {
            e.rethrowIfTooNew();
            LoggerFactory.getLogger(SketchMemory.class)
                    .warn("Passing over offset {}: {}", record.offset(), e.getMessage());
            return;
        }
        note(sketch);
        Deque<Sketch> recent = unsearched.computeIfAbsent(sketch.station(), station -> new ArrayDeque<>());
        recent.add(sketch);
        while (recent.element().endRow() < sketch.endRow() - Repeats.LOOK_BACK_ROWS) {
            Sketch old = recent.remove();
            repeats.remember(old.station(), old.firstRow(), old.rows());
        }
    }

    /** Searches each station's last sketches again, for the matches that were open. */
    void resume() {
        unsearched.values().forEach(recent -> recent.forEach(this::search));
        unsearched.clear();
    }

    void add(Sketch sketch) {
        note(sketch);
        search(sketch);
    }

    private void search(Sketch sketch) {
        repeats.add(sketch.station(), sketch.firstRow(), sketch.rows());
    }

    List<String> stations() {
        return List.copyOf(ends.keySet());
    }

    private void note(Sketch sketch) {
        ends.merge(sketch.station(), sketch.endRow(), Math::max);
        NavigableMap<Long, Mark> own = marks.computeIfAbsent(sketch.station(), station -> new TreeMap<>());
        for (Mark mark : sketch.marks()) {
            Mark before = at(own, mark.row());
            if (!Objects.equals(before.title(), mark.title()) || before.doubtful() != mark.doubtful()) {
                own.put(
                        mark.row(),
                        new Mark(
                                mark.row(),
                                mark.title() == null ? null : mark.title().intern(),
                                mark.doubtful()));
            }
        }
    }

    /** How far the audio has come. Ages count from there, so that nothing is forgotten while nothing is heard. */
    Instant newest() {
        long newest = ends.values().stream().mapToLong(Long::longValue).max().orElse(0);
        return Sketch.timeOf(Math.min(newest, Sketch.rowOf(Instant.now())));
    }

    /** Forgets what is older than {@link #AGE}, and returns the numbers of the repeats that went with it. */
    List<Long> forget() {
        long before = Sketch.rowOf(newest().minus(AGE));
        marks.values().forEach(own -> own.headMap(at(own, before).row()).clear());
        return repeats.forgetBefore(before);
    }

    /** An airing, with what the stream said of it. */
    Item.Airing describe(Repeat.Airing airing) {
        NavigableMap<Long, Mark> own = marks.getOrDefault(airing.station(), new TreeMap<>());
        long first = airing.startMillis() / Sketcher.ROW_MILLIS;
        long last = airing.endMillis() / Sketcher.ROW_MILLIS;
        return new Item.Airing(
                airing.station(),
                Instant.ofEpochMilli(airing.startMillis()),
                Instant.ofEpochMilli(airing.endMillis()),
                airing.offsetMillis() / 1000.0,
                Math.round(airing.speed() * 1000) / 1000.0,
                Math.round(airing.agreement() * 100) / 100.0,
                title(own, first, last, end(airing.station())),
                at(own, first + 1000 / Sketcher.ROW_MILLIS).doubtful()
                        && airing.endMillis() - airing.startMillis() <= LONGEST_DOUBT_MILLIS);
    }

    private static @Nullable String title(NavigableMap<Long, Mark> own, long first, long last, long end) {
        Mark mark = at(own, (first + last) / 2);
        Long next = own.higherKey(mark.row());
        return (next == null ? end : next) - mark.row() > 2 * (last - first) + TITLE_SLACK_ROWS ? null : mark.title();
    }

    private static Mark at(NavigableMap<Long, Mark> own, long row) {
        Map.Entry<Long, Mark> entry = own.floorEntry(row);
        return entry == null ? new Mark(0, null, false) : entry.getValue();
    }
}
