package org.spinwatch.ingest;

import java.util.Optional;

/**
 * Finds which of a connection's audio is live, from a second connection that began a little later. Live audio is the same
 * on both at the same moment. An advert for new listeners is on one of them only, or equally far into each.
 *
 * <p>The audio that counts is the last unbroken run in which they agree. Some servers keep new listeners on a shared loop
 * of adverts for a while, and there the two agree as well, until the first is let through. So a run must reach audio that
 * is beyond doubt, unless the server is known not to do that. Times are seconds on a steady clock. Not thread-safe.
 */
final class ConnectionComparison {
    /**
     * @param liveFrom the second of the first connection's audio from which it is live
     * @param whole whether they agreed on all that the second connection got after its burst
     */
    record Verdict(double liveFrom, boolean whole) {}

    /** The second connection's bits from {@code from} to {@code to} are the first one's, {@code lag} later. */
    private record Run(int from, int to, int lag) {}

    private static final int PIECE_BITS = 512;
    private static final int SEARCHED_BITS = 4 * PIECE_BITS;
    private static final int MIN_TELLING_PIECES = 6;
    private static final double MIN_AGREEMENT = 0.8;

    /** How far apart the two may be and still count as the same moment. */
    private static final double MOMENT_SECONDS = 1;
    /** The same for a run that reaches beyond doubt: two servers of one station can be some seconds apart. */
    private static final double REACH_SECONDS = 10;
    /** Closer than this, they are equally far into the same audio, which tells nothing. */
    private static final double MIN_LAG_SECONDS = 0.5;

    private static final double WHOLE_SLACK_SECONDS = 1.5;
    /** Bursts that differ by more may hold a fallback file. */
    private static final double MAX_BURST_DIFFERENCE_SECONDS = 8;

    private final Contour first;
    private final Contour second;
    private final double firstBegan;
    private final double secondAsked;
    private final boolean segmented;
    private double secondBegan = Double.NaN;

    /** {@code first} is the first connection's, which began at {@code firstBegan}, and goes on growing. */
    ConnectionComparison(int rate, Contour first, double firstBegan, double secondAsked, boolean segmented) {
        this.first = first;
        this.second = new Contour(rate);
        this.firstBegan = firstBegan;
        this.secondAsked = secondAsked;
        this.segmented = segmented;
    }

    /** Takes the second connection's next samples. */
    void add(short[] samples, int offset, int length, double now) {
        secondBegan = Double.isNaN(secondBegan) ? now : secondBegan;
        second.add(samples, offset, length);
    }

    /** Whether no verdict can come: there is too much audio, or both began with the same segment and keep in step. */
    boolean isHopeless() {
        return first.isFull()
                || second.isFull()
                || (Math.abs(first.length() - second.length()) < first.bits(MIN_LAG_SECONDS)
                        && second.agreement(second.length() - 2 * SEARCHED_BITS, SEARCHED_BITS, first, 0)
                                >= MIN_AGREEMENT);
    }

    /**
     * What can be said by now. Ask only while the first connection's audio comes at its own pace: in a burst, two
     * connections can be at the same place in anything.
     *
     * @param trusted whether the server has shown no shared loop of adverts
     */
    Optional<Verdict> verdict(boolean trusted, double now) {
        if (first.isFull() || second.isFull()) {
            return Optional.empty();
        }
        int beyondDoubt = first.bits(PrerollDetector.AFTER_OPENING_SECONDS) + SEARCHED_BITS;
        Optional<Run> proven = first.length() < beyondDoubt
                ? Optional.empty()
                : lastRun(REACH_SECONDS).filter(run -> run.to() + run.lag() >= beyondDoubt);
        return proven.or(() -> trusted ? lastRun(MOMENT_SECONDS).filter(run -> isWhole(run, now)) : Optional.empty())
                .map(run -> new Verdict(first.seconds(believedFrom(run, now) + run.lag()), isWhole(run, now)));
    }

    private Optional<Run> lastRun(double reachSeconds) {
        int ahead = first.length() - second.length();
        int reach = first.bits(reachSeconds);
        int bestLag = 0;
        double best = MIN_AGREEMENT;
        for (int lag = ahead - reach; lag <= ahead + reach; lag++) {
            double agreement = second.agreement(commonEnd(lag) - SEARCHED_BITS, SEARCHED_BITS, first, lag);
            if (agreement > best) {
                best = agreement;
                bestLag = lag;
            }
        }
        return Math.abs(bestLag) < first.bits(MIN_LAG_SECONDS) ? Optional.empty() : runAt(bestLag);
    }

    private Optional<Run> runAt(int lag) {
        int from = commonEnd(lag);
        int telling = 0;
        while (second.agreement(from - PIECE_BITS, PIECE_BITS, first, lag) >= MIN_AGREEMENT) {
            from -= PIECE_BITS;
            // An advert made of a loop agrees with itself a bar later.
            if (second.varies(from, PIECE_BITS) && second.agreement(from, PIECE_BITS, first, 0) < MIN_AGREEMENT) {
                telling++;
            }
        }
        return telling < MIN_TELLING_PIECES ? Optional.empty() : Optional.of(new Run(from, commonEnd(lag), lag));
    }

    private int commonEnd(int lag) {
        return Math.min(second.length(), first.length() - lag);
    }

    /** Counted from the request, or all that a late reader finds waiting would pass for the burst. */
    private boolean isWhole(Run run, double now) {
        return second.seconds(second.length() - run.from()) >= now - secondAsked - WHOLE_SLACK_SECONDS;
    }

    /** A fallback file that is sent unthrottled can be in both bursts. */
    private int believedFrom(Run run, double now) {
        boolean usualBursts = second.seconds(burstEnd(now)) <= PrerollDetector.USUAL_BURST_SECONDS
                && first.seconds(run.lag()) <= secondBegan - firstBegan + MAX_BURST_DIFFERENCE_SECONDS;
        return segmented || usualBursts ? run.from() : Math.max(run.from(), burstEnd(now));
    }

    /** How much more the second connection has got than it has had time for. */
    private int burstEnd(double now) {
        return second.length() - second.bits(now - secondBegan);
    }
}
