package org.spinwatch.archive.rescan;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.spinwatch.core.model.PlayRecord;

/** Makes one play of the parts of an airing. */
final class WholePlay {
    private WholePlay() {}

    /**
     * The play that was found, under the id of the first logged part, and with whatever the parts have beyond it. They
     * have more only where their audio is no longer kept. All must have ended.
     */
    static PlayRecord of(List<PlayRecord> logged, PlayRecord found) {
        List<PlayRecord> all = new ArrayList<>(logged);
        all.add(0, found);
        PlayRecord first =
                all.stream().min(Comparator.comparing(PlayRecord::start)).orElseThrow();
        Instant end =
                all.stream().map(WholePlay::end).max(Comparator.naturalOrder()).orElseThrow();
        double matched = found.matchedSeconds();
        double coverage = found.coverage();
        for (PlayRecord part : logged) {
            double length = seconds(part.start(), end(part));
            double beyond = seconds(part.start(), found.start()) + seconds(end(found), end(part));
            double share = length == 0 ? 0 : Math.min(1, beyond / length);
            matched += share * part.matchedSeconds();
            coverage += share * part.coverage();
        }
        PlayRecord known = logged.get(0);
        return found.toBuilder()
                .id(known.id())
                .start(first.start())
                .end(end)
                .offsetSeconds(first.offsetSeconds())
                .matchedSeconds(Math.round(matched * 1e3) / 1e3)
                .coverage(Math.min(1, Math.round(coverage * 1e4) / 1e4))
                .confidence(Math.max(found.confidence(), known.confidence()))
                .streamTitle(known.streamTitle() == null ? found.streamTitle() : known.streamTitle())
                .rescanned(known.rescanned())
                .setAside(null) // The logged parts count, so the whole does.
                .build();
    }

    private static Instant end(PlayRecord play) {
        return requireNonNull(play.end());
    }

    /** 0 if {@code to} is the earlier. */
    private static double seconds(Instant from, Instant to) {
        return Math.max(0, Duration.between(from, to).toMillis() / 1000.0);
    }
}
