package org.spinwatch.discovery.live;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.spinwatch.archive.store.AudioCursor;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.core.kafka.Bookmark;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.fingerprint.repeats.Repeats;
import org.spinwatch.playlog.LogKeeper;

/** Gives every station's audio to its {@link StationSketcher}: from the queue, and from the archive for what the queue has lost. */
final class Listening {
    /** The matcher ends a station's plays when it has given no audio for 75 s. */
    private static final Duration STOPPED = Duration.ofSeconds(90);

    /** A longer gap may be in the archive, as after discovery was off or far behind. */
    private static final Duration GAP = Duration.ofSeconds(60);

    /** While it catches up from the archive, its work is committed after so many chunks. */
    private static final int CHUNKS_A_COMMIT = 1200;

    /** Places in the queue, and the row that each station had reached there. */
    private record Reached(Map<Integer, Bookmark> bookmarks, Map<String, Long> rows) {}

    private final AudioFeed feed;
    private final KeptAudio audio;
    private final LogKeeper keeper;
    private final Repeats repeats;
    private final SketchMemory recall;
    private final Consumer<Sketch> sketches;
    private final Map<String, StationSketcher> ears = new HashMap<>();
    private final Map<String, Long> heardNanos = new HashMap<>();
    private final Deque<Reached> reached = new ArrayDeque<>();
    private Map<Integer, Bookmark> done;

    Listening(
            AudioFeed feed,
            KeptAudio audio,
            LogKeeper keeper,
            Repeats repeats,
            SketchMemory recall,
            Consumer<Sketch> sketches) {
        this.feed = feed;
        this.audio = audio;
        this.keeper = keeper;
        this.repeats = repeats;
        this.recall = recall;
        this.sketches = sketches;
        done = feed.bookmarks();
        recall.stations().forEach(this::earOf);
    }

    /** The places in the queue before which all audio has been handed over. */
    Map<Integer, Bookmark> done() {
        return done;
    }

    /**
     * Reads on, hands over the sketches that are due, and returns whether it has caught up with the matchers.
     *
     * @param commit is called now and then during a long read of the archive
     */
    boolean step(Runnable commit) {
        boolean caughtUp = feed.read((station, chunk) -> hear(station, chunk, commit));
        Map<String, Long> rows = new HashMap<>();
        ears.forEach((station, ear) -> rows.put(station, ear.heldEnd()));
        if (reached.isEmpty() || !reached.getLast().bookmarks.equals(feed.bookmarks())) {
            reached.add(new Reached(feed.bookmarks(), rows));
        }
        if (ears.values().stream().anyMatch(StationSketcher::isDue)) {
            keeper.syncPlays();
            ears.values().stream()
                    .filter(StationSketcher::isDue)
                    .forEach(ear -> ear.take(keeper, false).forEach(sketches));
        }
        if (caughtUp) {
            ears.keySet().removeIf(this::hasStopped);
        }
        while (!reached.isEmpty() && isHandedOver(reached.element())) {
            done = reached.remove().bookmarks;
        }
        return caughtUp;
    }

    private boolean isHandedOver(Reached place) {
        return ears.entrySet().stream()
                .allMatch(ear -> ear.getValue().doneEnd() >= place.rows.getOrDefault(ear.getKey(), 0L));
    }

    private boolean hasStopped(String station) {
        if (System.nanoTime() - heardNanos.getOrDefault(station, 0L) < STOPPED.toNanos()
                || feed.isBehind(audio.queue().partitionOf(station))) {
            return false;
        }
        keeper.syncPlays();
        earOf(station).take(keeper, true).forEach(sketches);
        repeats.pause(station);
        heardNanos.remove(station);
        return true;
    }

    private StationSketcher earOf(String station) {
        heardNanos.put(station, System.nanoTime());
        return ears.computeIfAbsent(station, id -> new StationSketcher(id, recall.end(id)));
    }

    private void hear(String station, Chunk chunk, Runnable commit) {
        StationSketcher ear = earOf(station);
        Instant end = Sketch.timeOf(ear.heldEnd());
        if (end.plus(GAP).isBefore(chunk.time())) {
            Instant oldest = chunk.time().minus(SketchMemory.AGE);
            catchUp(station, ear, end.isAfter(oldest) ? end : oldest, chunk.time(), commit);
        }
        ear.accept(chunk);
    }

    private void catchUp(String station, StationSketcher ear, Instant from, Instant to, Runnable commit) {
        try (AudioCursor walk = audio.walk(station, from, to)) {
            int chunks = 0;
            for (Optional<Chunk> next = walk.next(); next.isPresent(); next = walk.next()) {
                ear.accept(next.get());
                if (++chunks % CHUNKS_A_COMMIT == 0) {
                    keeper.syncPlays();
                    ear.take(keeper, false).forEach(sketches);
                    commit.run();
                }
            }
        }
    }
}
