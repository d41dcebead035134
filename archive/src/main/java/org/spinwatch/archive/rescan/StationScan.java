package org.spinwatch.archive.rescan;

import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;
import org.spinwatch.archive.store.AudioCursor;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Ids;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.time.Stretch;
import org.spinwatch.stream.monitor.MatchCatalog;
import org.spinwatch.stream.monitor.StationMonitor;

/** Matches one station's past audio as the live matcher would, and hands on the plays as they end. */
public final class StationScan {
    /** Audio this far outside the time in question is matched too, so that no play is cut at a bound. */
    public static final Duration MARGIN = Duration.ofMinutes(1);

    public static final Duration LONGEST_PLAY = Duration.ofDays(1);

    /** The live matcher continues a play across a shorter silence than this. */
    public static final Duration GONE = Duration.ofMinutes(2);

    private final Consumer<PlayRecord> found;
    private final StationMonitor monitor;
    private Instant heardUntil = Instant.EPOCH;

    public StationScan(String station, MatchCatalog catalog, Consumer<PlayRecord> found) {
        this.found = found;
        monitor = new StationMonitor(station, catalog, this::heard);
    }

    public void accept(Chunk chunk) {
        try {
            monitor.accept(chunk);
            heardUntil = chunk.end();
        } catch (FormatException e) {
            LoggerFactory.getLogger(StationScan.class).debug("Passing over a chunk", e);
        }
    }

    /**
     * Takes chunks until every play that started before {@code time} has ended, or there are no more.
     *
     * @param before runs before each chunk
     */
    public void follow(AudioCursor walk, Instant time, Runnable before) {
        while (!isPast(time)) {
            Optional<Chunk> next = walk.next();
            if (next.isEmpty()) {
                return;
            }
            before.run();
            accept(next.get());
        }
    }

    /** Whether every play that started before {@code time} has ended. */
    public boolean isPast(Instant time) {
        return !heardUntil.isBefore(time.plus(MARGIN)) && monitor.unfinished().noneMatch(time::isAfter);
    }

    /** A time before which every play that has started has been handed on, even one that was slow to be found. */
    public Instant settledUntil() {
        return monitor.unfinished().reduce(heardUntil.minus(GONE), (one, other) -> one.isBefore(other) ? one : other);
    }

    /** The time of a play that has ended. */
    public static Stretch stretchOf(PlayRecord play) {
        return new Stretch(play.start(), Objects.requireNonNull(play.end()));
    }

    public Instant heardUntil() {
        return heardUntil;
    }

    /** Ends the open plays where the audio ends. */
    public void finish() {
        monitor.finish();
    }

    private void heard(Event event) {
        if (event instanceof Event.Played played && played.play().end() != null) {
            found.accept(marked(played.play()));
        }
    }

    /** The monitor's ids count plays from its first chunk, so they may be those of other, live plays. */
    private static PlayRecord marked(PlayRecord play) {
        String origin = play.isLookAlike() ? "rescan look-alike" : "rescan";
        return play.toBuilder()
                .id(Ids.of(
                        origin, play.station(), play.track().id(), play.start().toEpochMilli()))
                .rescanned(true)
                .build();
    }
}
