package org.spinwatch.reports.verify.bookings;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.time.Gaps;
import org.spinwatch.core.time.Interval;
import org.spinwatch.playlog.Airing;
import org.spinwatch.playlog.AirplayView;
import org.spinwatch.reports.verify.Airings;
import org.spinwatch.reports.verify.Assignment;
import org.spinwatch.reports.verify.Clocks;
import org.spinwatch.reports.verify.Codes;
import org.spinwatch.reports.verify.Notices;
import org.spinwatch.reports.verify.SpotResult;
import org.spinwatch.reports.verify.StationNames;
import org.spinwatch.reports.verify.Status;
import org.spinwatch.reports.verify.Terms;
import org.spinwatch.reports.verify.Verification;

/** Gives each booked spot its verdict. */
public final class BookingChecker {
    /** How far beyond the tolerance an airing is still its line's, outside its time. */
    private static final long NEAR_MILLIS = Duration.ofHours(1).toMillis();

    /** Another copy this near the promised time ran in its place. */
    private static final long ON_THE_DOT_MILLIS = 10_000;

    /**
     * An order's part in the assignment.
     *
     * @param owed its spots that are due, and would have been heard
     * @param excused the others
     */
    private record Claim(Order order, boolean due, int owedSpots, Assignment.Line owed, Assignment.Line excused) {}

    private final Terms terms;
    private final AirplayView air;
    private final Notices notices;
    private final Set<String> former;
    private final AdvertCopies copies;
    private final Interval searched;
    private final Airings airings;
    private final Map<String, Gaps> gaps = new HashMap<>();
    private final Assignment assignment;

    private BookingChecker(
            Terms terms,
            AirplayView air,
            Notices notices,
            List<Order> orders,
            List<Track> catalog,
            Set<String> former) {
        this.terms = terms;
        this.air = air;
        this.notices = notices;
        this.former = former;
        copies = new AdvertCopies(orders, catalog);
        Map<String, Interval> reach = new HashMap<>();
        orders.forEach(
                order -> reach.merge(order.station(), order.period(terms).joined(reach(order)), Interval::joined));
        reach.forEach((station, time) -> gaps.put(station, air.gaps(station, time.widened(0, NEAR_MILLIS))));
        searched = reach.values().stream().reduce(Interval::joined).orElse(new Interval(0, 0));
        airings = new Airings(air, reach.keySet(), copies.ids(), searched);
        assignment = new Assignment(airings.size());
    }

    public static Verification verify(Bookings bookings, AirplayView air) {
        Terms terms = bookings.terms();
        Notices notices = new Notices(bookings.notices());
        StationNames stations = new StationNames(air.stations());
        List<Track> catalog = air.tracks();
        List<Track> former = air.formerTracks();
        Codes codes = new Codes(catalog);
        Codes formerCodes = new Codes(former);
        Map<List<String>, List<Track>> found = new HashMap<>();
        List<Order> orders = new ArrayList<>();
        List<SpotResult> verdicts = new ArrayList<>();
        for (Booking booking : bookings.lines()) {
            AirplayView.Source station = stations.find(booking.station()).orElse(null);
            List<Track> tracks = found.computeIfAbsent(List.of(booking.code(), booking.cut()), first -> {
                List<Track> present = codes.find(booking.code(), booking.cut());
                return present.isEmpty() ? formerCodes.find(booking.code(), booking.cut()) : present;
            });
            Order order = Order.of(
                    booking, station == null ? booking.station() : station.id(), terms.zoneOf(station), tracks, terms);
            if (station == null) {
                notices.name("Unknown stations, whose lines were not judged", booking.station());
            }
            if (tracks.isEmpty()) {
                notices.name("Codes that are not in the catalogue, whose lines were not judged", booking.code());
            }
            if (station == null || tracks.isEmpty()) {
                verdicts.addAll(Collections.nCopies(
                        booking.spots(),
                        unanswered(order, station == null ? Status.UNKNOWN_STATION : Status.UNKNOWN_CODE, "")));
            } else {
                orders.add(order);
            }
        }
        BookingChecker judge = new BookingChecker(
                terms,
                air,
                notices,
                orders,
                catalog,
                former.stream().map(Track::id).collect(Collectors.toSet()));
        return new Verification(
                bookings.name(),
                air.now(),
                terms,
                judge.judge(orders, verdicts),
                stations.names(),
                bookings.currency(),
                null,
                notices.all());
    }

    private List<SpotResult> judge(List<Order> orders, List<SpotResult> verdicts) {
        List<Claim> claims = orders.stream().map(this::claim).toList();
        assignment.solve();
        Set<String> heard = new HashSet<>();
        IntStream.range(0, airings.size())
                .forEach(number -> heard.addAll(airings.get(number).trackIds()));
        Extras extras = new Extras(terms, copies, verdicts);
        for (Claim claim : claims) {
            Order order = claim.order;
            extras.cover(order);
            Stream.concat(claim.owed.answers().stream(), claim.excused.answers().stream())
                    .sorted()
                    .forEach(number -> verdicts.add(answered(claim, airings.get(number))));
            int missed = claim.owedSpots - claim.owed.answers().size();
            int excused = order.booking().spots()
                    - claim.owedSpots
                    - claim.excused.answers().size();
            for (int i = 0; i < missed; i++) {
                extras.missed(order, verdicts.size());
                verdicts.add(unanswered(order, Status.MISSED, ""));
            }
            if (excused > 0) {
                verdicts.addAll(Collections.nCopies(excused, excuse(claim)));
            }
            if (missed > 0 && order.tracks().stream().map(Track::id).noneMatch(heard::contains)) {
                notices.name(
                        "Never heard in this period; if they were added to the catalogue after it, re-scan it",
                        order.booking().code());
            }
        }
        IntStream.range(0, airings.size())
                .filter(number ->
                        !assignment.isTaken(number) && !airings.get(number).lookAlike())
                .filter(number -> !airings.isBed(number) || copies.isBooked(airings.get(number)))
                .forEach(number -> extras.add(airings.get(number)));
        // The weeks after the bookings may hold many times their airings, and matter only where a spot is still owed.
        Interval later = new Interval(searched.to(), searched.to() + Extras.MAKE_GOOD_MILLIS);
        extras.owed()
                .forEach((station, tracks) -> air.airings(Set.of(station), tracks, later).stream()
                        .sorted(Comparator.comparingLong(Airing::start).thenComparing(Airing::play))
                        .forEach(extras::add));
        extras.flagTooClose();
        verdicts.sort(Comparator.<SpotResult>comparingInt(verdict -> verdict.promise() == null
                        ? Integer.MAX_VALUE
                        : verdict.promise().line())
                .thenComparingLong(verdict -> verdict.promise() == null
                        ? requireNonNull(verdict.heard()).airing().start()
                        : 0));
        return verdicts;
    }

    /** The starts of the airings that could be an order's, in or outside its time. */
    private static Interval reach(Order order) {
        return order.booking().timed() ? order.promise().starts().widened(NEAR_MILLIS, NEAR_MILLIS) : order.week();
    }

    private Claim claim(Order order) {
        int spots = order.booking().spots();
        boolean due = order.promise().starts().to() + order.lengthMillis() + AirplayView.REPORTING_MILLIS
                <= air.now().toEpochMilli();
        long hidden = due && !hasLeft(order)
                ? order.targets().stream()
                                .mapToLong(target ->
                                        gapsOf(order).couldHide(hidingStarts(order, target), order.lengthMillis()))
                                .sum()
                        + doubtful(order).size()
                : spots;
        int owedSpots = (int) Math.max(0, spots - hidden);
        Claim claim = new Claim(
                order,
                due,
                owedSpots,
                assignment.add(owedSpots, AiringFit.MISSED),
                assignment.add(spots - owedSpots, AiringFit.EXCUSED));
        for (int number : airings.of(order.station(), order.tracks(), reach(order))) {
            if (!airings.get(number).lookAlike()) {
                offer(claim, number, fitOfOwn(order, airings.get(number)));
            }
        }
        for (Interval target : order.targets()) {
            for (int number : airings.on(order.station(), target.widened(order.slackMillis(), order.slackMillis()))) {
                int aired = airings.identified(number);
                if (!airings.get(aired).isOf(order.tracks()) && !airings.isBed(aired)) {
                    offer(claim, aired, fitOfOther(order, airings.get(number)));
                }
            }
        }
        return claim;
    }

    /** Each play in doubt excuses a spot, as a gap does. */
    private List<Airing> doubtful(Order order) {
        return order.targets().stream()
                .map(target -> target.widened(order.slackMillis(), order.slackMillis()))
                .flatMap(starts -> airings.doubtful(order.station(), order.tracks(), starts).stream())
                .distinct()
                .toList();
    }

    /** A window that was listened to throughout owes all its spots, even if the listening stopped at its end. */
    private static Interval hidingStarts(Order order, Interval target) {
        return order.booking().timed()
                ? target.widened(order.slackMillis(), order.slackMillis())
                : target.widened(0, -order.lengthMillis());
    }

    /** A spot that may have aired unheard, or may yet, is not blamed for an airing elsewhere. */
    private void offer(Claim claim, int number, @Nullable AiringFit fit) {
        if (fit != null) {
            long cost = fit.cost(claim.order.off(airings.get(number).start()));
            if (claim.owedSpots > 0) {
                assignment.offer(claim.owed, number, cost);
            }
            if (claim.owedSpots < claim.order.booking().spots() && fit.compareTo(AiringFit.IN_ITS_PLACE) <= 0) {
                assignment.offer(claim.excused, number, cost);
            }
        }
    }

    private @Nullable AiringFit fitOfOwn(Order order, Airing airing) {
        boolean whole = airing.onAir() || order.share(airing) >= terms.leastShare();
        if (Math.abs(order.off(airing.start())) <= order.slackMillis()) {
            return whole ? AiringFit.WHOLE : AiringFit.PART;
        }
        return whole && !airing.onAir() ? AiringFit.ANOTHER_TIME : null;
    }

    private @Nullable AiringFit fitOfOther(Order order, Airing airing) {
        if (airing.onAir()) {
            return null;
        }
        String booked = copies.advertiser(order.tracks().get(0));
        String aired = copies.advertiser(airing.track());
        boolean same = airing.resembles(order.tracks()) || (!booked.isEmpty() && booked.equals(aired));
        boolean onTheDot = order.booking().timed() && Math.abs(order.off(airing.start())) <= ON_THE_DOT_MILLIS;
        // A masked track is the music under something else, of which nothing is known.
        if (onTheDot && (same || (!airing.masked() && (booked.isEmpty() || aired.isEmpty())))) {
            return AiringFit.IN_ITS_PLACE;
        }
        return same ? AiringFit.ANOTHER_COPY : null;
    }

    private SpotResult answered(Claim claim, Airing airing) {
        Order order = claim.order;
        long off = order.off(airing.start());
        double share = order.share(airing);
        Status status = Status.AIRED;
        String note = "";
        if (!airing.isOf(order.tracks())) {
            status = Status.WRONG_COPY;
            note = airing.asWrongCopy();
        } else if (airing.onAir()) {
            status = claim.due ? Status.UNMONITORED : Status.NOT_DUE;
            note = "it has begun, and its end has not been heard";
        } else if (Math.abs(off) > order.slackMillis()) {
            status = Status.OUTSIDE_TIME;
            note = Clocks.length(off) + (off < 0 ? " early" : " late");
        } else if (share < terms.leastShare()) {
            long unheard = Math.round((1 - share) * order.lengthMillis());
            long lost = gapsOf(order).millisIn(airing.time().widened(unheard, unheard));
            boolean ours = share + (double) lost / order.lengthMillis() >= terms.leastShare();
            status = ours ? Status.UNMONITORED : Status.CUT_SHORT;
            note = (int) (100 * share) + "% was heard" + (ours ? ", and the rest was not listened to" : "");
        }
        return new SpotResult(
                status,
                order.station(),
                order.zone(),
                order.promise(),
                new SpotResult.Heard(airing, share, off),
                SpotResult.Remarks.of(note));
    }

    private SpotResult excuse(Claim claim) {
        if (hasLeft(claim.order)) {
            notices.name(
                    "Codes that have left the catalogue, so that only their airings count",
                    claim.order.booking().code());
            return unanswered(claim.order, Status.UNKNOWN_CODE, "it has left the catalogue");
        }
        String note =
                doubtful(claim.order).stream().findFirst().map(Airing::asDoubt).orElse("");
        return unanswered(claim.order, claim.due ? Status.UNMONITORED : Status.NOT_DUE, note);
    }

    private static SpotResult unanswered(Order order, Status status, String note) {
        return new SpotResult(
                status, order.station(), order.zone(), order.promise(), null, SpotResult.Remarks.of(note));
    }

    private boolean hasLeft(Order order) {
        return former.contains(order.tracks().get(0).id());
    }

    private Gaps gapsOf(Order order) {
        return requireNonNull(gaps.get(order.station()));
    }
}
