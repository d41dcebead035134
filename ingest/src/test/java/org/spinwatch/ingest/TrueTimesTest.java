package org.spinwatch.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.core.model.Chunk;

/** A simulated sender and network against the chunker, on a simulated clock. */
class TrueTimesTest {
    private static final int RATE = 1_000;
    private static final double PACKET = 0.2;
    private static final double START = 1_800_000_000;
    private static final double WEEK = 7 * 86_400;

    private final List<Chunk> chunks = new ArrayList<>();
    private final short[] packet = new short[(int) (PACKET * RATE)];

    @ParameterizedTest
    @CsvSource({"200, 3600", "-200, 3600", "200, 604800", "-200, 604800"})
    void staysTrueThroughAWeekOfDriftBurstsStallsAndReconnections(int partsPerMillion, int connectionSeconds) {
        double pace = 1 + partsPerMillion / 1e6;
        Random random = new Random(partsPerMillion + connectionSeconds);
        double[] worst = {0};
        double[] covered = {0};
        double sentUntil = 0;
        double away = 0;
        for (double now = START; now < START + WEEK; ) {
            double burst = 30 * random.nextDouble();
            double first = now - burst;
            double[] lastEnd = {sentUntil};
            Chunker chunker = new Chunker(RATE, 1, sentUntil, chunk -> {
                double time = Chunker.seconds(chunk.time());
                worst[0] = Math.max(worst[0], Math.abs(time - (first + chunk.position() / pace / RATE)));
                if (time < lastEnd[0] - 0.11) {
                    fail("audio was sent twice at " + (time - START));
                }
                lastEnd[0] = Chunker.seconds(chunk.end());
                covered[0] += chunk.samples().length / pace / RATE;
            });
            double stalledUntil = 0;
            for (long n = 1; n * PACKET < connectionSeconds; n++) {
                double aired = first + n * PACKET / pace;
                if (random.nextInt(5_000) == 0) {
                    stalledUntil = aired + 9 * random.nextDouble();
                }
                // The line carries eight times the stream's rate.
                now = Math.max(now + PACKET / 8, Math.max(aired + 0.05 + 0.3 * random.nextDouble(), stalledUntil));
                chunker.accept(packet, 0, packet.length, now);
            }
            chunker.finish();
            sentUntil = chunker.sentUntil();
            double outage = 40 * random.nextDouble();
            away += outage;
            now += outage;
        }

        assertThat(worst[0]).isLessThan(2);
        assertThat(covered[0]).isGreaterThan(WEEK - away);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 4, 16, 60})
    void aBurstIsDatedBackAndHeldOnlyBriefly(double burst) {
        double[] now = {0};
        double[] firstSent = {0};
        Chunker chunker = new Chunker(RATE, 1, 0, chunk -> {
            firstSent[0] = chunks.isEmpty() ? now[0] : firstSent[0];
            chunks.add(chunk);
        });
        for (double end = PACKET; end < burst + 10; end += PACKET) {
            now[0] = Math.max(0, end - burst);
            chunker.accept(packet, 0, packet.length, START + now[0]);
        }

        assertThat(time(0)).isCloseTo(-burst, within(0.01));
        assertThat(firstSent[0]).isLessThan(2.5);
    }

    @Test
    void aStallThatIsMadeUpForMovesNothing() {
        feed(60, end -> end > 20 && end < 28 ? 28 : end);

        assertContiguous(60);
    }

    @Test
    void norDoesOneJustBeforeTheConnectionEnds() {
        feed(30, end -> end > 29.5 ? end + 3 : end);

        assertContiguous(30);
    }

    @Test
    void norDoesALineThatIsSlowForSomeSeconds() {
        feed(60, end -> end > 20 && end < 23 ? 20 + 3 * (end - 20) : end >= 23 ? Math.max(29, end) : end);

        assertContiguous(60);
    }

    @Test
    void lumpsThatWereLateAtFirstGetTheirTrueTimesSoon() {
        feed(120, end -> 8 * Math.ceil(end / 8 - 1e-9) + (end < 41 ? 4 : 0));

        for (int i = 60; i < chunks.size(); i++) {
            assertThat(time(i)).isCloseTo((double) chunks.get(i).position() / RATE, within(0.3));
        }
    }

    @Test
    void aMachineThatFallsBehindForAWhileMovesNothing() {
        Chunker chunker = new Chunker(RATE, 1, 0, chunks::add);
        double now = 0;
        for (int n = 1; n <= Math.round(90 / PACKET); n++) {
            double aired = n * PACKET;
            chunker.waited(Math.max(0, aired - now));
            now = Math.max(now, aired) + (aired > 20 && aired < 40 ? 1.4 * PACKET : 0.001);
            chunker.accept(packet, 0, packet.length, START + now);
        }
        chunker.finish();

        for (int i = 0; i < chunks.size(); i++) {
            assertThat(time(i)).isCloseTo((double) chunks.get(i).position() / RATE, within(0.1));
        }
        assertThat(chunker.sentUntil() - START).isCloseTo(90, within(0.1));
    }

    @Test
    void audioSentInLongBlocksIsContiguous() {
        feed(300, end -> 5 * Math.ceil(end / 5 - 1e-9));

        assertContiguous(300);
    }

    @Test
    void aStallThatLosesAudioLeavesAGapJustThere() {
        feed(60, end -> end > 20.5 ? end + 6 : end);

        for (int i = 0; i < chunks.size(); i++) {
            double position = (double) chunks.get(i).position() / RATE;
            assertThat(time(i)).isCloseTo(position < 20.3 ? position : position + 6, within(0.01));
        }
        assertThat(chunks).extracting(Chunk::position).contains(20_400L);
    }

    @ParameterizedTest
    @ValueSource(ints = {-3_600, -90, -10, 90, 3_600})
    void followsAClockThatIsSetAndLosesNoAudio(int step) {
        feed(60, end -> end > 20.1 ? end + step : end);

        assertThat(chunks.stream().mapToInt(chunk -> chunk.samples().length).sum())
                .isEqualTo(60 * RATE);
        assertThat(time(chunks.size() - 1)).isCloseTo(59 + step, within(0.01));
    }

    @Test
    void aConnectionAfterTheClockWasSetBackIsNoRepeatAndSaysSo() {
        Chunker chunker = new Chunker(RATE, 1, START + 80, chunks::add);
        for (int n = 1; n <= Math.round(20 / PACKET); n++) {
            chunker.accept(packet, 0, packet.length, START + n * PACKET);
        }
        chunker.finish();

        assertContiguous(20);
        assertThat(chunks).extracting(Chunk::connection).containsOnly(Chunk.repeatingNothing(1));
    }

    @Test
    void aSenderFasterThanRealTimeIsMadeToWaitAndGivesNoFutureTimes() {
        Chunker chunker = new Chunker(RATE, 1, 0, chunks::add);
        double now = START;
        for (double end = PACKET; end < 600; end += PACKET) {
            chunker.accept(packet, 0, packet.length, now);
            assertThat(chunker.sentUntil()).isLessThan(now + 1.5);
            now += Math.max(0.001, chunker.secondsEarly(now));
        }

        chunker.finish();

        assertThat(now - START).isBetween(450.0, 490.0);
        assertThat(chunks.get(0).position()).isZero();
    }

    @Test
    void stampsDecideOverAWeekWhateverTheArrivals() {
        double pace = 1.0002;
        double[] worst = {0};
        Consumer<Chunk> check = chunk -> worst[0] =
                Math.max(worst[0], Math.abs(Chunker.seconds(chunk.time()) - START - chunk.position() / pace / RATE));
        Chunker chunker = new Chunker(RATE, 1, 0, check);
        short[] segment = new short[6 * RATE];
        for (long at = 0; at < WEEK; at += 6) {
            chunker.stamp(START + at / pace);
            chunker.accept(segment, 0, segment.length, START + at + 40);
        }

        assertThat(worst[0]).isLessThan(0.01);
        assertThat(chunker.sentUntil()).isCloseTo(START + WEEK / pace, within(1.0));
    }

    @Test
    void chunksHoldEverySampleOnceHoweverTheyCome() {
        Random random = new Random(5);
        short[] all = new short[30 * RATE];
        for (int i = 0; i < all.length; i++) {
            all[i] = (short) random.nextInt();
        }
        Chunker chunker = new Chunker(RATE, 1, 0, chunks::add);
        chunker.title(" A\u0007B ");
        for (int at = 0, size; at < all.length; at += size) {
            size = Math.min(all.length - at, 1 + random.nextInt(2_500));
            chunker.accept(all, at, size, START + (double) (at + size) / RATE);
        }
        chunker.finish();

        int at = 0;
        for (Chunk chunk : chunks) {
            assertThat(chunk.position()).isEqualTo(at);
            assertThat(chunk.title()).isEqualTo("A B");
            assertThat(chunk.samples()).isEqualTo(Arrays.copyOfRange(all, at, at + chunk.samples().length));
            at += chunk.samples().length;
        }
        assertThat(at).isEqualTo(all.length);
    }

    private void feed(int seconds, DoubleUnaryOperator arrival) {
        Chunker chunker = new Chunker(RATE, 1, 0, chunks::add);
        for (int n = 1; n <= Math.round(seconds / PACKET); n++) {
            chunker.accept(packet, 0, packet.length, START + arrival.applyAsDouble(n * PACKET));
        }
        chunker.finish();
    }

    private void assertContiguous(int seconds) {
        long position = 0;
        for (int i = 0; i < chunks.size(); i++) {
            assertThat(time(i)).isCloseTo((double) position / RATE, within(0.01));
            position += chunks.get(i).samples().length;
        }
        assertThat(position).isEqualTo((long) seconds * RATE);
    }

    private double time(int chunk) {
        return Chunker.seconds(chunks.get(chunk).time()) - START;
    }
}
