package org.spinwatch.ingest;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.codec.Signals.RATE;
import static org.spinwatch.codec.Signals.chords;

import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Two connections to each kind of server, on a simulated clock. The first is made at 100 s, and the second 2.3 s later. */
class ConnectionComparisonTest {
    private static final double FIRST = 100;
    private static final double SECOND = 102.3004;
    private static final short[] AIR = chords(1, 200, RATE);
    private static final short[] ADVERTS = chords(2, 200, RATE);
    private static final short[] NOTHING = {};

    /** All that a connection will get, of which so many seconds come at once. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Connection(short[] samples, double burst) {}

    /** A verdict, and how long after the first connection it came. */
    private record Found(double liveFrom, boolean whole, int after) {}

    @ParameterizedTest
    @ValueSource(ints = {0, 4, 20})
    void aPlainStreamIsLiveFromWhereTheSecondConnectionBegins(int burst) {
        Connection first = withIntro(NOTHING, FIRST, burst);
        Connection second = withIntro(NOTHING, SECOND, burst);

        Found unknown = compare(first, second, false).orElseThrow();
        Found trusted = compare(first, second, true).orElseThrow();

        assertThat(unknown.liveFrom()).isBetween(2.3, 2.9);
        assertThat(unknown.whole()).isTrue();
        assertThat(unknown.after() + burst).isBetween(45, 49);
        assertThat(trusted.liveFrom()).isBetween(2.3, 2.9);
        assertThat(trusted.after()).isLessThan(8);
    }

    @ParameterizedTest
    @CsvSource({
        "the same advert for all, 0, 15, 0, 15",
        "an advert once an hour, 0, 15, 0, 0",
        "a short one once an hour, 0, 3, 0, 0",
        "adverts in rotation, 0, 15, 50, 70",
        "two adverts and then only the second, 0, 30, 15, 30",
        "one for the second connection alone, 0, 0, 0, 15"
    })
    void noAdvertIsEverLiveAndWhatFollowsItIs(String server, int from, int to, int secondFrom, int secondTo) {
        short[] advert = part(ADVERTS, from, to);
        short[] other = part(ADVERTS, secondFrom, secondTo);
        int length = to - from;
        for (boolean trusted : new boolean[] {false, true}) {
            assertThat(compare(withIntro(advert, FIRST, 4), withIntro(other, SECOND, 4), trusted)
                            .orElseThrow()
                            .liveFrom())
                    .as("%s, in the burst", server)
                    .isBetween(length - 0.3, length + 8.0);
            assertThat(compare(paced(advert, FIRST), paced(other, SECOND), trusted)
                            .orElseThrow()
                            .liveFrom())
                    .as("%s, at its own pace", server)
                    .isBetween(length - 0.3, Math.max(length, secondTo - secondFrom + 2.3) + 0.6);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {4, 15, 40})
    void aSharedLoopOfAdvertsIsNotLiveAndEarnsNoTrust(int seconds) {
        Connection first = paced(part(ADVERTS, FIRST, FIRST + seconds), FIRST);
        Connection second = paced(part(ADVERTS, SECOND, SECOND + seconds), SECOND);

        Found found = compare(first, second, false).orElseThrow();

        assertThat(found.liveFrom()).isBetween(seconds + 2.0, seconds + 3.0);
        assertThat(found.whole()).isFalse();
    }

    @Test
    void norDoesItWhenTheSecondConnectionIsReadLate() {
        short[] first = join(part(ADVERTS, FIRST, FIRST + 15), part(AIR, FIRST + 15, 150));
        short[] second = join(part(ADVERTS, SECOND, SECOND + 15), part(AIR, SECOND + 15, 150));
        ConnectionComparison comparison = new ConnectionComparison(RATE, contour(first), FIRST, SECOND, false);
        comparison.add(second, 0, second.length, 130);

        assertThat(comparison.verdict(false, 150).orElseThrow().whole()).isFalse();
    }

    @Test
    void anAdvertThatRepeatsOneBarIsNotTakenForLive() {
        short[] bar = part(ADVERTS, 0, 2);
        short[] advert = join(bar, bar, bar, bar, bar, bar, bar, bar, bar, bar);

        assertThat(compare(paced(advert, FIRST), paced(advert, SECOND), true)
                        .orElseThrow()
                        .liveFrom())
                .isGreaterThan(20);
    }

    @Test
    void aFallbackFileInBothBurstsIsNotLive() {
        Connection first = withIntro(part(ADVERTS, 0, 50), FIRST, 0);
        Connection second = new Connection(join(part(ADVERTS, 30, 50), part(AIR, FIRST, 200)), 20 + SECOND - FIRST);

        assertThat(compare(first, second, true).orElseThrow().liveFrom()).isGreaterThan(50);
    }

    @Test
    void aFileForEachListenerSilenceAndAnotherStationConfirmNothing() {
        Connection file = new Connection(ADVERTS, 4);
        Connection silence = new Connection(new short[100 * RATE], 4);

        assertThat(compare(file, file, true)).isEmpty();
        assertThat(compare(silence, silence, true)).isEmpty();
        assertThat(compare(withIntro(NOTHING, FIRST, 4), file, true)).isEmpty();
    }

    @Test
    void twoServersOfOneStationMayBeSecondsApart() {
        Connection behind = withIntro(NOTHING, SECOND - 6, 4);

        assertThat(compare(withIntro(NOTHING, FIRST, 4), behind, false)
                        .orElseThrow()
                        .liveFrom())
                .isLessThan(0.6);
    }

    @Test
    void theAgreementOfWordsIsThatOfTheirBits() {
        Contour air = contour(part(AIR, 0, 3));
        Random random = new Random(1);
        for (int i = 0; i < 50; i++) {
            int cut = random.nextInt(1_000);
            Contour later = contour(Arrays.copyOfRange(AIR, 8 * cut, 3 * RATE));

            // Once its filters have forgotten how they began, the same samples give the same bits.
            assertThat(later.agreement(300 + random.nextInt(500), 1_024, air, cut))
                    .isEqualTo(1);
            assertThat(later.agreement(300, 1_024, air, cut + 50)).isBetween(0.35, 0.65);
        }
    }

    private static Contour contour(short[] samples) {
        Contour contour = new Contour(RATE);
        contour.add(samples, 0, samples.length);
        return contour;
    }

    private static Optional<Found> compare(Connection first, Connection second, boolean trusted) {
        Contour contour = new Contour(RATE);
        ConnectionComparison comparison = new ConnectionComparison(RATE, contour, FIRST, SECOND, false);
        comparison.add(NOTHING, 0, 0, SECOND);
        int firstHas = 0;
        int secondHas = 0;
        for (int after = 3; after < 75; after++) {
            double now = FIRST + after;
            int firstGets = (int) ((first.burst() + after) * RATE) - firstHas;
            int secondGets = (int) ((second.burst() + now - SECOND) * RATE) - secondHas;
            contour.add(first.samples(), firstHas, firstGets);
            comparison.add(second.samples(), secondHas, secondGets, now);
            firstHas += firstGets;
            secondHas += secondGets;
            Optional<ConnectionComparison.Verdict> verdict = comparison.verdict(trusted, now);
            if (verdict.isPresent()) {
                return Optional.of(
                        new Found(verdict.get().liveFrom(), verdict.get().whole(), after));
            }
        }
        return Optional.empty();
    }

    private static Connection withIntro(short[] intro, double connected, int burst) {
        return new Connection(join(intro, part(AIR, connected - burst, 200)), (double) intro.length / RATE + burst);
    }

    private static Connection paced(short[] advert, double connected) {
        return new Connection(join(advert, part(AIR, connected + (double) advert.length / RATE, 200)), 0);
    }

    private static short[] part(short[] samples, double from, double to) {
        return Arrays.copyOfRange(samples, (int) Math.round(from * RATE), (int) Math.round(to * RATE));
    }

    private static short[] join(short[]... parts) {
        short[] all = {};
        for (short[] part : parts) {
            all = Arrays.copyOf(all, all.length + part.length);
            System.arraycopy(part, 0, all, all.length - part.length, part.length);
        }
        return all;
    }
}
