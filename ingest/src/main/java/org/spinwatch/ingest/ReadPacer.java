package org.spinwatch.ingest;

import java.util.random.RandomGenerator;

/**
 * Has a reader take a steady stream twice a second, and not packet by packet. With hundreds of stations each wakes to
 * cold caches, and decoding costs three times as much. A rest varies in length, so that some reads still come just after
 * a packet, and those date the audio.
 */
final class ReadPacer {
    /** With fewer stations in a process, the saving is not worth the delay. */
    static final int FROM_STATIONS = 100;

    /** A reader that waited less had more to read, and one that waited longer wakes seldom anyway. */
    private static final double LEAST_WAIT_SECONDS = 0.002;

    private static final double MOST_WAIT_SECONDS = 0.25;

    /** Well within what a {@link ConnectionTimeline} takes for jitter. */
    private static final double SHORTEST_SECONDS = 0.35;

    private static final double LONGEST_SECONDS = 0.6;

    private ReadPacer() {}

    /** The seconds to rest after a read that waited so long. While its times are unsettled, every arrival counts. */
    static double after(double waited, boolean settled, RandomGenerator random) {
        return settled && waited > LEAST_WAIT_SECONDS && waited < MOST_WAIT_SECONDS
                ? random.nextDouble(SHORTEST_SECONDS, LONGEST_SECONDS)
                : 0;
    }
}
