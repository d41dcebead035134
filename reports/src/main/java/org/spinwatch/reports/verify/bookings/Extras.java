package org.spinwatch.reports.verify.bookings;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.time.Interval;
import org.spinwatch.playlog.Airing;
import org.spinwatch.reports.verify.Clocks;
import org.spinwatch.reports.verify.SpotResult;
import org.spinwatch.reports.verify.Status;
import org.spinwatch.reports.verify.Terms;

/** Adds to the verdicts the airings that no line explains, as make-goods where they fit, and checks the separation. */
final class Extras {
    /** How long after a missed spot an airing can make it good. */
    static final long MAKE_GOOD_MILLIS = Duration.ofDays(28).toMillis();

    /** A missed spot, and the place of its verdict. */
    private record Miss(Order order, int place) {
        long deadline() {
            return order.promise().starts().to();
        }
    }

    private final Terms terms;
    private final AdvertCopies copies;
    private final List<SpotResult> verdicts;
    private final Map<String, Interval> periods = new HashMap<>();
    private final Map<String, ZoneId> zones = new HashMap<>();
    private final Map<List<String>, Queue<Miss>> misses = new HashMap<>();

    Extras(Terms terms, AdvertCopies copies, List<SpotResult> verdicts) {
        this.terms = terms;
        this.copies = copies;
        this.verdicts = verdicts;
    }

    /** Airings on an order's station are listed from the first booked day to the last. */
    void cover(Order order) {
        periods.merge(order.station(), order.period(terms), Interval::joined);
        zones.put(order.station(), order.zone());
    }

    void missed(Order order, int place) {
        for (Track track : order.tracks()) {
            misses.computeIfAbsent(
                            List.of(order.station(), track.id()),
                            first -> new PriorityQueue<>(
                                    Comparator.comparingLong(Miss::deadline).thenComparingInt(Miss::place)))
                    .add(new Miss(order, place));
        }
    }

    /** By station, the tracks that have missed spots which may still be made good. */
    Map<String, Set<String>> owed() {
        Map<String, Set<String>> owed = new TreeMap<>();
        misses.forEach((key, waiting) -> {
            if (!waiting.isEmpty()) {
                owed.computeIfAbsent(key.get(0), first -> new HashSet<>()).add(key.get(1));
            }
        });
        return owed;
    }

    /** Takes each station's airings in order of time. Each makes good the oldest spot that it can, which makes good the most. */
    void add(Airing airing) {
        if (airing.onAir()) {
            return;
        }
        ZoneId zone = requireNonNull(zones.get(airing.station()));
        Miss miss = airing.trackIds().stream()
                .flatMap(track -> take(airing, track).stream())
                .findFirst()
                .orElse(null);
        if (miss != null) {
            verdicts.set(
                    miss.place,
                    verdicts.get(miss.place)
                            .madeGood("made good at " + Clocks.moment(Clocks.at(airing.start(), zone))));
            verdicts.add(new SpotResult(
                    Status.MAKE_GOOD,
                    airing.station(),
                    zone,
                    null,
                    new SpotResult.Heard(airing, miss.order.share(airing), 0),
                    SpotResult.Remarks.of("for line " + miss.order.booking().line())));
        } else if (airing.trackIds().stream().anyMatch(copies::concerns)
                && requireNonNull(periods.get(airing.station())).holds(airing.start())) {
            verdicts.add(new SpotResult(
                    Status.NOT_BOOKED,
                    airing.station(),
                    zone,
                    null,
                    new SpotResult.Heard(airing, airing.coverage(), 0),
                    SpotResult.Remarks.NONE));
        }
    }

    private Optional<Miss> take(Airing airing, String track) {
        Queue<Miss> waiting = misses.get(List.of(airing.station(), track));
        while (waiting != null && !waiting.isEmpty()) {
            Miss oldest = waiting.element();
            long after = airing.start() - oldest.deadline();
            if (after <= MAKE_GOOD_MILLIS
                    && !verdicts.get(oldest.place).remarks().madeGood()) {
                return after >= 0 && oldest.order.share(airing) >= terms.leastShare()
                        ? Optional.of(waiting.remove())
                        : Optional.empty();
            }
            waiting.remove();
        }
        return Optional.empty();
    }

    /** Flags each spot that starts too soon after the same advertiser's last one on its station has ended. */
    void flagTooClose() {
        if (terms.separationSeconds() == 0) {
            return;
        }
        Map<List<String>, Long> lastEnds = new HashMap<>();
        IntStream.range(0, verdicts.size())
                .filter(place ->
                        verdicts.get(place).heard() != null && !airingAt(place).lookAlike())
                .boxed()
                .sorted(Comparator.comparingLong(place -> airingAt(place).start()))
                .forEachOrdered(place -> {
                    Airing airing = airingAt(place);
                    Long last =
                            lastEnds.put(List.of(airing.station(), copies.advertiser(airing.track())), airing.end());
                    if (last != null && airing.start() - last + 500 < terms.separationSeconds() * 1000L) {
                        verdicts.set(
                                place,
                                verdicts.get(place)
                                        .tooClose("too close: " + Clocks.length(Math.max(0, airing.start() - last))
                                                + " after the spot before"));
                    }
                });
    }

    private Airing airingAt(int place) {
        return requireNonNull(verdicts.get(place).heard()).airing();
    }
}
