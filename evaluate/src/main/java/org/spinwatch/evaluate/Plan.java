package org.spinwatch.evaluate;

import java.util.SplittableRandom;

/**
 * How much audio an evaluation takes.
 *
 * @param tracks the most files to use
 * @param trackSeconds how much of each, from its start
 * @param airings excerpts of each track that air under each distortion
 * @param airSeconds an excerpt's length
 */
public record Plan(long seed, int tracks, double trackSeconds, int airings, double airSeconds) {
    /** A seed for one of many things, unlike that of its neighbours. */
    long seedFor(int number) {
        return new SplittableRandom(seed * 1_000_003 + number).nextLong();
    }
}
