package org.spinwatch.fingerprint.repeats;

import java.util.List;

/**
 * Audio that has aired more than once, as far as is known now.
 *
 * @param number stays the same while its ends move and its airings grow
 * @param airings the latest 2,000, by their start; none if it has turned out to be no item of its own
 * @param best the place in {@code airings} of the most whole and clear one
 */
public record Repeat(long number, List<Airing> airings, int best) {
    /**
     * One airing, in the time in which its station's rows were given.
     *
     * @param offsetMillis how much of the repeat's beginning was not heard
     * @param speed compared with the other airings of the repeat
     * @param agreement with the other airings: 1 less twice the bit error rate
     */
    public record Airing(
            String station, long startMillis, long endMillis, long offsetMillis, double speed, double agreement) {}
}
