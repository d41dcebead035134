package org.spinwatch.playlog;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.spinwatch.core.time.Gaps;
import org.spinwatch.core.time.Interval;
import org.spinwatch.core.time.Span;

/** The play log as the module {@code verify} sees it. Like that module, this class may change in any release. */
public final class Hearing {
    private final PlayLog log;
    private final Function<String, Instant> newestAudio;

    /** Takes, for each station, how far its audio reaches. */
    public Hearing(PlayLog log, Function<String, Instant> newestAudio) {
        this.log = log;
        this.newestAudio = newestAudio;
    }

    /** Takes the time whose audio is not matched yet, and the source of discovered items. */
    public AirplayView air(
            Instant now, List<Interval> unmatched, BiFunction<String, Interval, List<AirplayView.Unnamed>> unnamed) {
        return new LoggedAir(log.database(), now, (station, time) -> gaps(station, time, unmatched), unnamed);
    }

    public Spins spins(PlayFilter filter) {
        log.stations().check(filter);
        return new LoggedSpins(log.database(), filter, (station, time) -> gaps(station, time, List.of()));
    }

    private Gaps gaps(String station, Interval time, List<Interval> more) {
        List<Interval> gaps = new ArrayList<>(more);
        Span span = new Span(Instant.ofEpochMilli(time.from()), Instant.ofEpochMilli(time.to()));
        for (Span gap : log.stations().gaps(station, span, newestAudio.apply(station))) {
            gaps.add(new Interval(gap.start().toEpochMilli(), gap.end().toEpochMilli()));
        }
        return new Gaps(gaps);
    }
}
