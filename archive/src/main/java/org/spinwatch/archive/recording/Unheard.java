package org.spinwatch.archive.recording;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.spinwatch.archive.rescan.StationScan;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.archive.store.QueuedAudio;
import org.spinwatch.core.kafka.Groups;
import org.spinwatch.core.time.Span;
import org.spinwatch.core.time.Stretch;
import org.spinwatch.core.time.Stretches;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.StationHealth;

/**
 * The time in which a station was neither monitored nor recorded.
 *
 * @param ready what a recording may fill now
 * @param later the last two minutes of each gap after which the live matcher may yet announce a play. A play that runs
 *     through them becomes one when they are added, whatever has been logged on either side.
 */
record Unheard(Stretches ready, Stretches later) {
    /** The live matcher announces a play within this much audio. */
    private static final Duration ANNOUNCED = Duration.ofSeconds(15);

    /** A shorter gap is none, as in a stream. */
    private static final double LEAST_SECONDS = 1;

    /** Asks the log and the queue about the time since {@code from}. */
    static Unheard since(Instant from, String station, LogKeeper keeper, KeptAudio kept) throws InterruptedException {
        StationHealth health = keeper.log().stations();
        StationHealth.Status status = health.find(station).orElseThrow();
        Instant since = status.since();
        if (since != null && status.state().equals("up")) {
            // A gap that has only just ended need not be left for later.
            long wait = Duration.between(Instant.now(), since.plus(ANNOUNCED).plusSeconds(3))
                    .toMillis();
            Thread.sleep(Math.max(0, Math.min(ANNOUNCED.toMillis() + 3_000, wait)));
        }
        Instant now = Instant.now();
        Stretch onward = new Stretch(from, Stretch.ALWAYS.end());
        List<Stretch> unmatched = queued(kept, Groups.MATCHER, station, onward);
        List<Stretch> uncompressed = queued(kept, QueuedAudio.ARCHIVER, station, onward);
        Instant newest = Stream.concat(
                        uncompressed.stream().map(Stretch::end),
                        Stream.ofNullable(kept.stock().newestLive().get(station)))
                .max(Comparator.naturalOrder())
                .orElse(Instant.EPOCH);
        keeper.syncPlays();

        boolean live = !status.state().equals("recorded");
        List<Stretch> ready = new ArrayList<>();
        List<Stretch> later = new ArrayList<>();
        for (Span span : health.gaps(station, new Span(from.minusSeconds(2), now), newest)) {
            for (Stretch gap : new Stretch(span.start(), span.end()).without(unmatched)) {
                Stretch after = new Stretch(gap.end(), gap.end().plus(ANNOUNCED));
                if (live && (after.end().isAfter(now) || unmatched.stream().anyMatch(after::overlaps))) {
                    Stretch last = gap.within(new Stretch(gap.end().minus(StationScan.GONE), gap.end()));
                    later.add(last);
                    ready.add(new Stretch(gap.start(), last.start()));
                } else {
                    ready.add(gap);
                }
            }
        }
        Stream.of(ready, later).forEach(gaps -> gaps.removeIf(gap -> gap.seconds() < LEAST_SECONDS));
        return new Unheard(new Stretches(ready), new Stretches(later));
    }

    private static List<Stretch> queued(KeptAudio kept, String group, String station, Stretch stretch) {
        return kept.queue().unread(group, station, stretch).getOrDefault(station, List.of());
    }
}
