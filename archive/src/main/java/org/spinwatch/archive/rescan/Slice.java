package org.spinwatch.archive.rescan;

import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.spinwatch.archive.store.AudioCursor;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.core.kafka.Groups;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.time.Stretch;
import org.spinwatch.stream.monitor.MatchCatalog;

/**
 * One station's hour: a piece of a re-scan that one thread does alone.
 *
 * @param seconds how much audio it has
 * @param horizon where the audio ends that the live matcher has been through
 * @param quietUntil the station had no audio from the horizon until this time
 */
record Slice(String station, Instant hour, double seconds, Instant horizon, Instant quietUntil) {
    /** Two slices may put a play's start on either side of the hour, so the later one takes those just before too. */
    static final Duration OVERLAP = Duration.ofSeconds(10);

    private static final Duration HOUR = Duration.ofHours(1);
    private static final Comparator<Slice> ORDER =
            Comparator.comparing(Slice::hour).thenComparing(Slice::station);

    /** The slices of a scope that have audio and come after what is done, in order. */
    static List<Slice> plan(KeptAudio kept, RescanScope scope, RescanJob.Done done) {
        Instant now = Instant.now();
        Stretch onward = new Stretch(scope.from(), Stretch.ALWAYS.end());
        Map<String, List<Stretch>> audio = kept.stretches(scope.station(), onward.start(), onward.end());
        // Asked second, so that audio which is not in the answer has been matched.
        Map<String, List<Stretch>> unmatched = kept.queue().unread(Groups.MATCHER, scope.station(), onward);
        List<Slice> slices = new ArrayList<>();
        audio.forEach((station, stretches) -> {
            Instant end = stretches.get(stretches.size() - 1).end();
            List<Stretch> waiting = unmatched.getOrDefault(station, List.of());
            List<Stretch> matched = stretches.stream()
                    .flatMap(stretch -> stretch.without(waiting).stream())
                    .toList();
            secondsByHour(matched, new Stretch(scope.from(), scope.to())).forEach((hour, seconds) -> {
                // Audio that waits for a matcher which is off does not hold up the recordings of later hours.
                Instant held = waiting.stream()
                        .filter(stretch -> stretch.end().isAfter(hour.minus(StationScan.GONE)))
                        .map(Stretch::start)
                        .min(Comparator.naturalOrder())
                        .orElse(Instant.MAX);
                if (held.isAfter(hour)) {
                    slices.add(new Slice(station, hour, seconds, earlier(end, held), earlier(now, held)));
                }
            });
        });
        Slice last = new Slice(done.station(), done.hour(), 0, now, now);
        return slices.stream()
                .filter(slice -> ORDER.compare(slice, last) > 0)
                .sorted(ORDER)
                .toList();
    }

    private static Map<Instant, Double> secondsByHour(List<Stretch> stretches, Stretch wanted) {
        Map<Instant, Double> seconds = new TreeMap<>();
        for (Stretch stretch : stretches) {
            if (stretch.overlaps(wanted)) {
                Stretch part = stretch.within(wanted);
                for (Instant hour = part.start().truncatedTo(ChronoUnit.HOURS);
                        hour.isBefore(part.end());
                        hour = hour.plus(HOUR)) {
                    seconds.merge(
                            hour,
                            part.within(new Stretch(hour, hour.plus(HOUR))).seconds(),
                            Double::sum);
                }
            }
        }
        return seconds;
    }

    /**
     * The plays that start in this hour of the scope. The whole catalogue is matched even if few tracks are wanted, or a
     * wanted track would be logged wherever another version of it aired.
     *
     * @param before runs before each chunk
     */
    List<PlayRecord> scan(KeptAudio kept, MatchCatalog catalog, RescanScope scope, Runnable before) {
        Stretch starts =
                new Stretch(hour.minus(OVERLAP), hour.plus(HOUR)).within(new Stretch(scope.from(), scope.to()));
        List<PlayRecord> plays = new ArrayList<>();
        StationScan scan = new StationScan(station, catalog, play -> {
            if (!play.start().isBefore(starts.start()) && play.start().isBefore(starts.end())) {
                plays.add(play);
            }
        });
        Instant to = earlier(horizon, starts.end().plus(StationScan.LONGEST_PLAY));
        try (AudioCursor walk = kept.walk(station, starts.start().minus(StationScan.MARGIN), to)) {
            scan.follow(walk, starts.end(), before);
        }
        // Otherwise the live matcher may yet continue the plays that are open.
        if (scan.heardUntil().plus(StationScan.GONE).isBefore(quietUntil)) {
            scan.finish();
        }
        return plays;
    }

    private static Instant earlier(Instant one, Instant other) {
        return one.isBefore(other) ? one : other;
    }
}
