package org.spinwatch.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Chunk.Doubt;

/** A server that adds audio of its own, on a simulated clock. What aired is even noise, and what it adds is odd. */
class NeverAiredTest {
    private static final int RATE = 1_000;
    private static final int PACKET = RATE / 10;
    private static final double START = 1_800_000_000;
    private static final short[] AIR = noise(1, 0);
    private static final short[] ADVERT = noise(2, 1);

    private final List<Chunk> chunks = new ArrayList<>();
    private final PrerollDetector suspicion = new PrerollDetector(true);
    private Chunker chunker = new Chunker(RATE, 1, ReconnectOverlap.NONE, suspicion, chunks::add);

    @ParameterizedTest
    @CsvSource({"5, 0", "15, 4", "30, 20", "60, 4"})
    void anAdvertInTheBurstIsInDoubtAndShiftsNothing(int advert, int burst) {
        rush(advert, 100);
        live(100 - burst, 100, 200);

        assertThat(advertSeconds()).isEqualTo(advert);
        assertOnlyWhatAiredIsTrusted();
        assertThat(chunks.get(chunks.size() - 1).doubt()).isEqualTo(Doubt.NONE);
    }

    @ParameterizedTest
    @ValueSource(ints = {15, 30, 40})
    void soIsOneAtItsOwnPace(int seconds) {
        for (int at = 0; at < seconds * RATE; at += PACKET) {
            chunker.accept(ADVERT, at, PACKET, START + (double) (at + PACKET) / RATE);
        }
        live(seconds, seconds, 100);

        assertThat(advertSeconds()).isEqualTo(seconds);
        assertOnlyWhatAiredIsTrusted();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 15, 50})
    void aReconnectionThatRepeatsWhatAiredIsJoinedToTheSampleAndTrusted(int advert) {
        live(0, 4, 100);
        chunks.clear();
        chunker = new Chunker(RATE, 2, chunker.seam(), new PrerollDetector(true), chunks::add);
        rush(advert, 101);
        live(97, 101, 130);

        assertThat(chunks).extracting(Chunk::doubt).containsOnly(Doubt.NONE);
        assertThat(chunks.get(0).samples()[0]).isEqualTo(AIR[100 * RATE]);
        assertThat(chunks.stream().mapToInt(chunk -> chunk.samples().length).sum())
                .isEqualTo(30 * RATE);
        assertOnlyWhatAiredIsTrusted();
    }

    @Test
    void chunksSayWhatWasConfirmedAndTheNextConnectionCanJoinThem() {
        play(0, 4, 10);
        int sentBefore = chunks.size();
        suspicion.confirm(2.5);
        live(10, 4, 20);

        assertThat(chunks.subList(0, sentBefore)).extracting(Chunk::liveFrom).containsOnly(Chunk.UNCONFIRMED);
        assertThat(chunks.subList(sentBefore, chunks.size()))
                .extracting(Chunk::liveFrom)
                .containsOnly(2_500L);
        assertThat(chunker.seam().hasSound()).isTrue();
    }

    @Test
    void aRushIsNeverConfirmedThoughTwoConnectionsHadIt() {
        play(0, 4, 10);
        rush(20, 10);
        suspicion.confirm(2.5);
        live(15, 15, 40);

        long afterRush = 30L * RATE;
        assertThat(chunks.stream().map(Chunk::liveFrom).filter(from -> from != Chunk.UNCONFIRMED))
                .isNotEmpty()
                .allMatch(from -> from >= afterRush);
    }

    @Test
    void norIsAFileThatCameInTheBurst() {
        rush(100, 100);
        suspicion.confirm(30);
        live(96, 100, 130);

        assertThat(chunks.stream().map(Chunk::liveFrom).filter(from -> from != Chunk.UNCONFIRMED))
                .isNotEmpty()
                .allMatch(from -> from >= 100L * RATE);
    }

    @Test
    void segmentsThatWereHeardAreNotSentAgainWhenAGapFollowsThem() {
        live(0, 4, 100);
        chunks.clear();
        chunker = new Chunker(RATE, 2, chunker.seam(), new PrerollDetector(true), chunks::add);
        chunker.stamp(START + 88);
        chunker.accept(AIR, 88 * RATE, 12 * RATE, START + 130);
        chunker.stamp(START + 120);
        chunker.accept(AIR, 120 * RATE, 10 * RATE, START + 130);
        chunker.finish();

        assertThat(chunks).hasSize(10).allSatisfy(NeverAiredTest::assertAiredThen);
    }

    @Test
    void afterAnOutageAnAdvertDoesNotPassForWhatWasMissed() {
        live(0, 4, 100);
        chunker = new Chunker(RATE, 2, chunker.seam(), new PrerollDetector(true), chunks::add);
        rush(20, 140);
        live(136, 140, 220);

        assertThat(advertSeconds()).isEqualTo(20);
        assertOnlyWhatAiredIsTrusted();
    }

    @ParameterizedTest
    @CsvSource({"20, 1", "30, 5", "100, 5", "100, 0", "6, 6"})
    void aFallbackFileSentUnthrottledIsNoAirplayAndShiftsNothing(int file, int away) {
        play(0, 4, 100);
        rush(file, 100);
        live(100 + away, 100 + away, 200);

        assertThat(advertSeconds()).isLessThanOrEqualTo(away + 1);
        assertThat(trustedAdvertSeconds()).isLessThan(0.5);
        assertThat(chunks)
                .filteredOn(chunk -> Chunker.seconds(chunk.time()) > START + 100 + away + 2)
                .hasSizeGreaterThan(90)
                .allSatisfy(NeverAiredTest::assertAiredThen);
        assertThat(chunks).extracting(Chunk::time).isSorted();
    }

    @Test
    void nextToNothingOfAFloodInMidStreamIsSent() {
        play(0, 4, 100);
        rush(200, 100);
        chunker.finish();

        assertThat(chunker.flooded()).isTrue();
        assertThat(trustedAdvertSeconds()).isLessThan(0.5);
        assertThat(chunker.sentUntil() - START).isBetween(99.9, 100.5);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 0.9})
    void whatALateReaderTookOfAFloodIsFollowedByDoubt(double late) {
        play(0, 4, 100);
        rush(200, 100 + late);
        chunker.finish();

        Chunk last = chunks.get(chunks.size() - 1);
        assertThat(last.doubt()).isEqualTo(Doubt.RUSHED);
        assertThat(Chunker.seconds(last.time()) - START).isBetween(99.9, 101.3);
        assertThat(trustedAdvertSeconds()).isLessThan(1.3);
    }

    @Test
    void aFloodIsOneEvenIfItIsReadSlowly() {
        play(0, 4, 100);
        for (int at = 0; at < 200 * RATE; at += PACKET) {
            chunker.accept(ADVERT, at, PACKET, START + 100 + at / 4.0 / RATE);
        }

        assertThat(chunker.flooded()).isTrue();
    }

    @Test
    void aFileThatTakesSomeSecondsToComeOnConnectingIsAllInDoubt() {
        for (int at = 0; at < 250 * RATE; at += PACKET) {
            chunker.accept(ADVERT, at, PACKET, START + 100 + 5.0 * (at + PACKET) / (250 * RATE));
        }
        live(105, 105, 150);

        assertThat(advertSeconds()).isPositive();
        assertThat(trustedAdvertSeconds()).isZero();
    }

    @Test
    void oneThatNeverEndsIsAFloodOfWhichNothingIsSent() {
        for (int i = 0; i < 4; i++) {
            rush(200, 100 + 0.3 * i);
        }
        chunker.finish();

        assertThat(chunker.flooded()).isTrue();
        assertThat(chunks).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 8, 16})
    void lumpsAreNoRushAndNoStall(int every) {
        ConnectionDeadline deadline = new ConnectionDeadline(0, 0);
        for (int at = 0; at < 280 * RATE; at += PACKET) {
            int lump = at / RATE / every;
            double now = (lump + 1) * every + at % (every * RATE) / 1e6;
            if (lump > 1) {
                assertThat(deadline.secondsOverdue(now)).isNegative();
            }
            deadline.heard((double) PACKET / RATE, now);
            chunker.accept(AIR, at, PACKET, START + now);
        }
        chunker.finish();

        assertThat(chunks).extracting(Chunk::doubt).doesNotContain(Doubt.RUSHED);
        assertThat(chunks.stream().mapToInt(chunk -> chunk.samples().length).sum())
                .isEqualTo(280 * RATE);
        chunks.forEach(NeverAiredTest::assertAiredThen);
    }

    private void rush(int seconds, double now) {
        for (int at = 0; at < seconds * RATE; at += PACKET) {
            chunker.accept(ADVERT, at, PACKET, START + now + at / 1e6);
        }
    }

    private void live(int from, int connected, int until) {
        play(from, connected, until);
        chunker.finish();
    }

    private void play(int from, int connected, int until) {
        for (int at = from * RATE; at < until * RATE; at += PACKET) {
            chunker.accept(AIR, at, PACKET, START + Math.max(connected + 0.1, (double) (at + PACKET) / RATE));
        }
    }

    private long advertSeconds() {
        return chunks.stream().mapToLong(NeverAiredTest::advertSamples).sum() / RATE;
    }

    private double trustedAdvertSeconds() {
        return chunks.stream()
                        .filter(chunk -> chunk.doubt() == Doubt.NONE)
                        .mapToDouble(NeverAiredTest::advertSamples)
                        .sum()
                / RATE;
    }

    private void assertOnlyWhatAiredIsTrusted() {
        for (Chunk chunk : chunks) {
            if (advertSamples(chunk) > 0) {
                assertThat(chunk.doubt()).isNotEqualTo(Doubt.NONE);
            } else {
                assertAiredThen(chunk);
            }
        }
    }

    private static void assertAiredThen(Chunk chunk) {
        short[] samples = chunk.samples();
        int at = 0;
        while (AIR[at] != samples[0] || !Arrays.equals(AIR, at, at + samples.length, samples, 0, samples.length)) {
            at++;
        }
        assertThat(Chunker.seconds(chunk.time()) - START).isCloseTo((double) at / RATE, within(0.2));
    }

    private static long advertSamples(Chunk chunk) {
        long count = 0;
        for (short sample : chunk.samples()) {
            count += sample & 1;
        }
        return count;
    }

    private static short[] noise(int seed, int lowBit) {
        Random random = new Random(seed);
        short[] samples = new short[300 * RATE];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (short) (2 * (random.nextInt(10_000) - 5_000) + lowBit);
        }
        return samples;
    }
}
