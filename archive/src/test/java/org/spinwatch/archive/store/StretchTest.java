package org.spinwatch.archive.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.time.Stretch;

class StretchTest {
    private static final int SECONDS = 60;

    @Test
    void withoutAndJoinedAgreeWithASetOfSeconds() {
        Random random = new Random(1);
        for (int round = 0; round < 500; round++) {
            Stretch whole = any(random);
            List<Stretch> others =
                    Stream.generate(() -> any(random)).limit(random.nextInt(5)).toList();
            BitSet left = seconds(List.of(whole));
            left.andNot(seconds(others));

            assertThat(Stretch.joined(others)).isEqualTo(runs(seconds(others)));
            assertThat(whole.without(others)).isEqualTo(runs(left));
        }
    }

    @Test
    void aClocksJitterIsNoGap() {
        Stretch first = millis(0, 1_000);

        assertThat(Stretch.joined(List.of(first, millis(1_050, 2_000)))).containsExactly(millis(0, 2_000));
        assertThat(Stretch.joined(List.of(first, millis(1_200, 2_000)))).hasSize(2);
        assertThat(millis(0, 1_050).without(List.of(first))).isEmpty();
    }

    @Test
    void aSplicerJoinsJitteringChunksLeavesGapsAndGivesNoMomentTwice() {
        Splicer splicer = new Splicer(millis(500, 5_500), 8000);

        assertThat(splicer.length()).isEqualTo(40_000);
        assertThat(Stream.of(0, 1_030, 1_000, 3_000, 3_500, 5_000).map(at -> splicer.place(second(at))))
                .containsExactly(
                        new Splicer.Piece(0, 4000, 4000),
                        new Splicer.Piece(4000, 0, 8000),
                        new Splicer.Piece(12_000, 0, 0),
                        new Splicer.Piece(20_000, 0, 8000),
                        new Splicer.Piece(28_000, 4000, 4000),
                        new Splicer.Piece(36_000, 0, 4000));
    }

    private static Chunk second(long millis) {
        return new Chunk(8000, 1, 0, Instant.ofEpochMilli(millis), null, new short[8000]);
    }

    private static Stretch millis(long from, long to) {
        return new Stretch(Instant.ofEpochMilli(from), Instant.ofEpochMilli(to));
    }

    private static Stretch any(Random random) {
        long start = random.nextInt(SECONDS);
        return millis(start * 1000, (start + 1 + random.nextInt(SECONDS / 2)) * 1000);
    }

    private static BitSet seconds(List<Stretch> stretches) {
        BitSet seconds = new BitSet();
        stretches.forEach(each -> seconds.set(
                (int) each.start().getEpochSecond(), (int) each.end().getEpochSecond()));
        return seconds;
    }

    private static List<Stretch> runs(BitSet seconds) {
        List<Stretch> runs = new ArrayList<>();
        for (int at = seconds.nextSetBit(0); at >= 0; at = seconds.nextSetBit(seconds.nextClearBit(at))) {
            runs.add(millis(at * 1000L, seconds.nextClearBit(at) * 1000L));
        }
        return runs;
    }
}
