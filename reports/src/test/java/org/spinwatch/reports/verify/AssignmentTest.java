package org.spinwatch.reports.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class AssignmentTest {
    private static final long NO_OFFER = -1;

    @Test
    void costsAsLittleAsTryingEveryPairing() {
        Random random = new Random(17);
        for (int round = 0; round < 3000; round++) {
            int airings = random.nextInt(7);
            int[] spots = random.ints(1 + random.nextInt(4), 0, 4).toArray();
            // Few distinct costs make ties, and large ones try the arithmetic.
            long unit = round % 2 == 0 ? 1 : Assignment.MAX_COST / 256;
            long[] none =
                    random.longs(spots.length, 4, 16).map(cost -> cost * unit).toArray();
            long[][] costs = new long[spots.length][airings];
            Assignment assignment = new Assignment(airings);
            List<Assignment.Line> lines = new ArrayList<>();
            for (int line = 0; line < spots.length; line++) {
                lines.add(assignment.add(spots[line], none[line]));
                for (int airing = 0; airing < airings; airing++) {
                    costs[line][airing] = random.nextInt(3) == 0 ? NO_OFFER : random.nextInt(12) * unit;
                    if (costs[line][airing] != NO_OFFER) {
                        assignment.offer(lines.get(line), airing, costs[line][airing]);
                    }
                }
            }

            assignment.solve();

            long total = 0;
            for (int line = 0; line < spots.length; line++) {
                List<Integer> answers = lines.get(line).answers();
                assertThat(answers.size()).isLessThanOrEqualTo(spots[line]);
                total += (spots[line] - answers.size()) * none[line];
                for (int airing : answers) {
                    assertThat(costs[line][airing]).isNotEqualTo(NO_OFFER);
                    total += costs[line][airing];
                }
            }
            assertThat(total).as("round %d", round).isEqualTo(least(0, spots.clone(), none, costs));
        }
    }

    private static long least(int airing, int[] left, long[] none, long[][] costs) {
        if (airing == costs[0].length) {
            return IntStream.range(0, left.length)
                    .mapToLong(line -> left[line] * none[line])
                    .sum();
        }
        long least = least(airing + 1, left, none, costs);
        for (int line = 0; line < left.length; line++) {
            if (left[line] > 0 && costs[line][airing] != NO_OFFER) {
                left[line]--;
                least = Math.min(least, costs[line][airing] + least(airing + 1, left, none, costs));
                left[line]++;
            }
        }
        return least;
    }
}
