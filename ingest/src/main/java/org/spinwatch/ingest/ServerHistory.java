package org.spinwatch.ingest;

/**
 * What the cross-checks of a station have shown of its server. It lives as long as the station's reader; without it,
 * checks merely take longer. Times are seconds on a steady clock.
 */
final class ServerHistory {
    private static final double TRUST_SECONDS = 86_400;
    /** How long a server is left without a second connection, the first time that it seems to mind, and after that. */
    private static final double[] PAUSE_SECONDS = {60, 3_600, 86_400};
    /** A break long after the second connection was made is likelier to be chance, so it takes this many in a row. */
    private static final int LATE_BREAKS = 3;

    private double trustedUntil = Double.NEGATIVE_INFINITY;
    private double pausedUntil = Double.NEGATIVE_INFINITY;
    private int breaks;

    /** Whether two connections that agree at first have lately been seen to go on agreeing. */
    synchronized boolean trusted(double now) {
        return now < trustedUntil;
    }

    synchronized boolean allowsSecondConnection(double now) {
        return now >= pausedUntil;
    }

    /** A check has come to a verdict. Trust is renewed only once it has run out, by a check that had to do without it. */
    synchronized void checked(boolean whole, double now) {
        breaks = 0;
        if (!whole || !trusted(now)) {
            trustedUntil = whole ? now + TRUST_SECONDS : now;
        }
    }

    /** The first connection broke while a second was open, as on a server that allows only one. */
    synchronized void broke(boolean atOnce, double now) {
        breaks += atOnce ? LATE_BREAKS : 1;
        if (breaks >= LATE_BREAKS) {
            pausedUntil = now + PAUSE_SECONDS[Math.min(breaks / LATE_BREAKS, PAUSE_SECONDS.length) - 1];
        }
    }

    /** A connection broke soon with no second one to blame. */
    synchronized void brokeAlone() {
        breaks = 0;
    }
}
