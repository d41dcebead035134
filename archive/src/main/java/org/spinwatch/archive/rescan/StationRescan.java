package org.spinwatch.archive.rescan;

import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.slf4j.LoggerFactory;
import org.spinwatch.dashboard.log.Period;
import org.spinwatch.events.Chunk;
import org.spinwatch.events.Event;
import org.spinwatch.events.FormatException;
import org.spinwatch.events.Ids;
import org.spinwatch.events.Play;
import org.spinwatch.stream.Catalog;
import org.spinwatch.stream.StationMonitor;

/** Matches one station's archived chunks as the live matcher would, and hands on the plays that start in a period. */
final class StationRescan {
    /** Audio this far outside the period is matched too, so that no play is cut at a bound. */
    static final Duration MARGIN = Duration.ofMinutes(1);

    /** The live matcher continues a play across a shorter silence than this. */
    private static final Duration GONE = Duration.ofMinutes(2);

    private final Period period;
    private final Consumer<Play> found;
    private final StationMonitor monitor;
    private final Set<String> open = new HashSet<>();
    private Instant heardUntil = Instant.EPOCH;
    private double seconds;
    private boolean done;

    StationRescan(String station, Catalog catalog, Period period, Consumer<Play> found) {
        this.period = period;
        this.found = found;
        monitor = new StationMonitor(station, catalog, this::heard);
    }

    void accept(Chunk chunk) {
        done |= open.isEmpty() && chunk.time().isAfter(period.to().plus(MARGIN));
        if (done) {
            return;
        }
        try {
            monitor.accept(chunk);
            heardUntil = chunk.end();
            seconds += chunk.samples().length / (double) chunk.sampleRate();
        } catch (FormatException e) {
            LoggerFactory.getLogger(StationRescan.class).debug("Passing over a chunk", e);
        }
    }

    /** Ends the open plays where the audio ends, unless the live matcher may yet continue them. */
    void finishIfGone(Instant noMoreAudioUntil) {
        if (!done && heardUntil.plus(GONE).isBefore(noMoreAudioUntil)) {
            monitor.finish();
        }
    }

    /** Whether a play of the period has started and not ended. */
    boolean hasOpenPlay() {
        return !open.isEmpty();
    }

    /** How much audio it has matched. */
    double seconds() {
        return seconds;
    }

    private void heard(Event event) {
        if (event instanceof Event.Played played) {
            Play play = played.play();
            open.remove(play.id());
            if (!play.start().isBefore(period.from()) && play.start().isBefore(period.to())) {
                if (play.end() == null) {
                    open.add(play.id());
                } else {
                    found.accept(marked(play));
                }
            }
        }
    }

    /** The monitor's ids count plays from its first chunk, so they may be those of other, live plays. */
    private static Play marked(Play play) {
        return new Play(
                Ids.of("rescan", play.station(), play.track().id(), play.start().toEpochMilli()),
                play.station(),
                play.track(),
                play.start(),
                play.end(),
                play.offsetSeconds(),
                play.matchedSeconds(),
                play.coverage(),
                play.speed(),
                play.pitch(),
                play.confidence(),
                play.masked(),
                play.alternatives(),
                play.strength(),
                play.streamTitle(),
                true);
    }
}
