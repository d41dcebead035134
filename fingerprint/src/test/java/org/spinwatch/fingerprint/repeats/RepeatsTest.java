package org.spinwatch.fingerprint.repeats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

class RepeatsTest {
    private static final int RATE = 8000;
    private static final long HOUR = SketchRows.of(3600);

    private final Map<Long, Repeat> found = new TreeMap<>();
    private final Map<String, List<double[]>> aired = new HashMap<>();
    private final Random random = new Random(1);
    private Repeats repeats = search(4 << 20);

    private static Repeats search(long bytes) {
        return new Repeats(bytes, ByteBuffer::allocate, 0);
    }

    private static float[] tune(int seed, double seconds) {
        return Tune.compose(seed, seconds, RATE);
    }

    private static float[] cut(float[] audio, double from, double to) {
        return Arrays.copyOfRange(audio, (int) (from * RATE), (int) (to * RATE));
    }

    private static float[] sound(double seconds, DoubleUnaryOperator wave) {
        float[] audio = new float[(int) (seconds * RATE)];
        for (int i = 0; i < audio.length; i++) {
            audio[i] = (float) wave.applyAsDouble((double) i / RATE);
        }
        return audio;
    }

    private static long[] rows(float[] audio) {
        Sketcher sketcher = new Sketcher(RATE);
        sketcher.accept(Audio.toPcm(audio), 0, audio.length);
        return sketcher.take();
    }

    /** Sound that never comes back, and whose length puts what follows at any place between two rows. */
    private float[] talk(double seconds) {
        return Audio.noise(random.nextLong(), (int) (seconds * RATE) + random.nextInt(512), 0.05);
    }

    /** Airs names and their audio, in turn, between talk. */
    private long[] programme(long firstRow, Object... namesAndAudio) {
        List<float[]> parts = new ArrayList<>(List.of(talk(12)));
        double at = firstRow * SketchRows.MILLIS / 1000.0 + (double) parts.get(0).length / RATE;
        for (int i = 0; i < namesAndAudio.length; i += 2) {
            float[] audio = (float[]) namesAndAudio[i + 1];
            double end = at + (double) audio.length / RATE;
            aired.computeIfAbsent((String) namesAndAudio[i], name -> new ArrayList<>())
                    .add(new double[] {at, end});
            parts.add(audio);
            at = end;
        }
        parts.add(talk(12));
        return rows(Audio.join(parts.toArray(float[][]::new)));
    }

    private void air(String station, int hour, Object... namesAndAudio) {
        give(station, hour * HOUR, programme(hour * HOUR, namesAndAudio));
    }

    private void give(String station, long firstRow, long[] rows) {
        repeats.add(station, firstRow, rows);
        repeats.pause(station);
        collect();
    }

    private void collect() {
        repeats.changes().forEach(repeat -> found.put(repeat.number(), repeat));
        found.values().removeIf(repeat -> repeat.airings().isEmpty());
    }

    /** There is an item for each name, with all its airings, and no other. */
    private void assertItems(double tolerance, String... names) {
        assertThat(found.values()).hasSize(names.length);
        for (String name : names) {
            List<double[]> spans = aired.get(name);
            assertThat(found.values()).as(name).anySatisfy(repeat -> {
                assertThat(repeat.airings()).hasSameSizeAs(spans);
                for (int i = 0; i < spans.size(); i++) {
                    Repeat.Airing airing = repeat.airings().get(i);
                    assertThat(airing.startMillis() / 1000.0).isCloseTo(spans.get(i)[0], within(tolerance));
                    assertThat(airing.endMillis() / 1000.0).isCloseTo(spans.get(i)[1], within(tolerance));
                }
            });
        }
    }

    @Test
    void findsASpotAtItsSecondAiringOnAnyStationAndAtAnySpeed() {
        float[] spot = tune(1, 20);
        air("a", 0, "spot", spot, "other", tune(2, 20));
        assertThat(found).isEmpty();
        air("b", 1, "spot", Audio.atSpeed(spot, 1.04));
        assertItems(0.5, "spot");
        air("a", 2, "spot", Audio.atSpeed(spot, 0.99));
        assertItems(0.5, "spot");
        assertThat(found.get(0L).airings()).extracting(Repeat.Airing::station).containsExactly("a", "b", "a");
    }

    @Test
    void tellsOfAnItemWithinHalfAMinuteWhileTheAudioGoesOn() {
        float[] spot = tune(1, 20);
        air("a", 0, "spot", spot);
        repeats.add("a", HOUR, programme(HOUR, "spot", spot, "talk", talk(18)));
        collect();
        assertItems(0.5, "spot");
    }

    @Test
    void splitsAdvertsThatHadAlwaysAiredTogether() {
        float[] first = tune(1, 30);
        float[] second = tune(2, 15);
        for (int hour = 0; hour < 3; hour++) {
            air("a", hour, "first", first, "second", second);
        }
        assertThat(found).hasSize(1);
        air("a", 3, "second", second);
        assertItems(0.5, "first", "second");
    }

    @Test
    void takesApartAWholeBreakOnceItsAdvertsAirAlone() {
        float[][] spots = {tune(1, 30), tune(2, 30), tune(3, 30), tune(4, 30), tune(5, 30)};
        for (int hour = 0; hour < 2; hour++) {
            air("a", hour, "0", spots[0], "1", spots[1], "2", spots[2], "3", spots[3], "4", spots[4]);
        }
        air("a", 2, "2", spots[2]);
        air("a", 3, "2", spots[2]);
        air("a", 4, "4", spots[4], "1", spots[1], "3", spots[3], "0", spots[0]);
        assertItems(0.5, "0", "1", "2", "3", "4");
    }

    @Test
    void keepsTwinsApartInAnyOrder() {
        float[] body = tune(1, 25);
        Map<Character, float[]> twins = Map.of('x', Audio.join(body, tune(2, 5)), 'y', Audio.join(body, tune(3, 5)));
        for (String order : List.of("xxyyxy", "xyxyyx", "xxxxxxxxyxxxxxxy")) {
            repeats = search(4 << 20);
            found.clear();
            aired.clear();
            for (int i = 0; i < order.length(); i++) {
                air("a", i, order.substring(i, i + 1), twins.get(order.charAt(i)));
            }
            assertItems(0.5, "x", "y");
        }
    }

    @Test
    void keepsASongWholeThoughItIsFadedTalkedOverAndQuoted() {
        float[] song = tune(1, 170);
        air("a", 0, "song", cut(song, 0, 150));
        air("a", 1, "song", Audio.mix(song, Audio.atLevel(tune(2, 8), 0.4)));
        air("a", 2, "quote", cut(song, 60, 80));
        air("a", 3, "song", song);
        air("a", 4, "song", song);
        assertItems(9, "song");
        Repeat.Airing best = found.get(0L).airings().get(found.get(0L).best());
        assertThat(best.endMillis() - best.startMillis()).isCloseTo(170_000, within(600L));
    }

    @Test
    void anAiringThatTheAudioCutsOffDoesNotShortenItsItem() {
        float[] spot = tune(1, 20);
        give("a", 0, rows(Audio.join(talk(10), spot, talk(20), cut(spot, 0, 10))));
        give("b", HOUR, rows(Audio.join(talk(10), spot, talk(10))));
        assertThat(found.values()).singleElement().satisfies(repeat -> {
            Repeat.Airing best = repeat.airings().get(repeat.best());
            assertThat(best.endMillis() - best.startMillis()).isCloseTo(20_000, within(600L));
        });
    }

    @Test
    void makesOneWholeItemOfAiringsThatFollowEachOtherWithinAMinuteOnSeveralStations() {
        float[] spot = tune(1, 20);
        give("a", 0, programme(0, "spot", spot));
        give("b", SketchRows.of(25), programme(SketchRows.of(25), "spot", spot, "talk", talk(10), "spot", spot));
        give("c", SketchRows.of(70), programme(SketchRows.of(70), "spot", spot));
        assertItems(0.5, "spot");
    }

    @Test
    void findsAnEarlierAiringThatOnlyTheLatestHasMatched() {
        float[] spot = tune(1, 20);
        give("a", 0, programme(0, "spot", spot));
        give("b", SketchRows.of(35), programme(SketchRows.of(35), "spot", spot));
        give("c", SketchRows.of(70), programme(SketchRows.of(70), "spot", spot));
        air("d", 1, "spot", spot);
        assertItems(0.5, "spot");
    }

    @Test
    void countsASongOnceThoughTheStreamSkipsInIt() {
        float[] song = tune(1, 170);
        air("a", 0, "song", song);
        air("a", 1, "song", Audio.join(cut(song, 0, 80), cut(song, 83, 170)));
        air("a", 2, "song", song);
        air("a", 3, "song", Audio.join(cut(song, 0, 90), cut(song, 92, 170)));
        assertItems(1, "song");
    }

    @Test
    void takesNoChorusOrLoopForAnItem() {
        float[] band = Audio.mix(Tune.drums(9, 120, 8, RATE), Tune.bass(9, 120, 8, RATE));
        float[] backing = Audio.atLevel(Audio.join(band, band, band), 0.1);
        float[] chorus = Audio.mix(backing, tune(1, 24));
        float[] song =
                Audio.join(Audio.mix(backing, tune(2, 24)), chorus, Audio.mix(backing, tune(3, 24)), chorus, chorus);
        float[] loop = tune(4, 10);
        air("a", 0, "song", song, "loop", Audio.join(loop, loop, loop, loop));
        assertThat(found).isEmpty();
    }

    @Test
    void findsASpotThatAirsTwiceInOneBreakAndDropsAChorusThatLookedLikeOne() {
        float[] spot = tune(1, 15);
        air("a", 0, "spot", spot, "talk", talk(30), "spot", spot);
        assertItems(0.5, "spot");
        float[] chorus = tune(2, 30);
        float[] song = Audio.join(tune(3, 40), chorus, tune(4, 40), chorus, tune(5, 10));
        air("a", 1, "song", song);
        air("a", 2, "song", song);
        assertItems(0.5, "spot", "song");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 128, 256, 384})
    void findsANoisySpotInOneBreakWhereverItsRowsFall(int samplesLate) {
        float[] spot = Audio.atLevel(tune(1, 16), 0.1);
        float[] first = Audio.mix(spot, Audio.noise(1, spot.length, 0.025));
        float[] second = Audio.mix(spot, Audio.noise(2, spot.length, 0.025));
        air("a", 0, "spot", first, "talk", Audio.noise(3, 32 * RATE + samplesLate, 0.05), "spot", second);
        assertItems(0.6, "spot");
    }

    @Test
    void takesAPhraseThatComesBackWithinSecondsForNoItemUntilItAirsAgain() {
        float[] phrase = tune(1, 8);
        air("a", 0, "phrase", phrase, "answer", tune(2, 5.056), "phrase", phrase);
        assertThat(found).isEmpty();
        air("a", 1, "phrase", phrase);
        assertItems(0.5, "phrase");
    }

    @Test
    void takesNoSilenceHumToneOrPipsForAnItem() {
        float[] dull = Audio.join(
                new float[20 * RATE],
                sound(20, t -> 0.3 * Math.sin(2 * Math.PI * 1000 * t)),
                sound(20, t -> 0.2 * Math.signum(Math.sin(2 * Math.PI * 50 * t))),
                new float[10 * RATE],
                sound(30, t -> t % 1 < 0.1 ? 0.3 * Math.sin(2 * Math.PI * 1000 * t) : 0),
                new float[10 * RATE],
                sound(30, t -> t % 3 < 2.75 ? 0.3 * Math.sin(2 * Math.PI * 440 * t) : 0));
        for (int hour = 0; hour < 3; hour++) {
            air("a", hour, "dull", dull);
        }
        assertThat(found).isEmpty();
    }

    @Test
    void takesASimulcastForNoRepeatButCountsItsAirings() {
        float[] spot = tune(1, 20);
        long[] network = programme(0, "spot", spot);
        give("a", 0, network);
        give("b", SketchRows.of(9), network);
        assertThat(found).isEmpty();
        air("c", 1, "spot", spot);
        assertThat(found.get(0L).airings()).extracting(Repeat.Airing::station).containsExactly("a", "b", "c");
    }

    @Test
    void setsARepeatedProgrammeAsideButKeepsWhatAirsElsewhere() {
        float[] spot = tune(1, 20);
        float[] sting = tune(2, 10);
        Object[] show = {"-", talk(300), "-", sting, "spot", spot, "-", talk(100), "-", talk(200)};
        air("a", 0, show);
        air("a", 5, show);
        assertThat(found).isEmpty();
        air("a", 6, "spot", spot);
        assertItems(0.5, "spot");
    }

    @Test
    void findsKnownItemsInARepeatedProgramme() {
        float[] spot = tune(1, 20);
        Object[] show = {"-", talk(300), "spot", spot, "-", talk(320)};
        air("a", 0, "spot", spot);
        air("a", 1, show);
        air("a", 5, show);
        assertItems(0.5, "spot");
    }

    @Test
    void carriesOnFromWhatWasSavedAndFindsNothingTwice() {
        float[] spot = tune(1, 20);
        float[] later = tune(2, 20);
        long[] first = programme(0, "later", later, "-", talk(5), "spot", spot);
        long[] second = programme(HOUR, "spot", spot);
        give("a", 0, first);
        give("a", HOUR, second);
        byte[] saved = repeats.save(0);

        repeats = search(4 << 20);
        repeats.restore(saved);
        repeats.remember("a", 0, first);
        give("a", HOUR, second);
        assertItems(0.5, "spot");
        air("b", 2, "spot", spot, "later", later);
        assertItems(0.5, "spot", "later");

        assertThatThrownBy(() -> repeats.restore(Arrays.copyOf(saved, 30))).hasMessageContaining("corrupt");
        saved[0] = 2;
        assertThatThrownBy(() -> repeats.restore(saved)).hasMessageContaining("version 2");
    }

    @Test
    void forgetsTheOldestAudioWhenItIsFullOrIsToldTo() {
        repeats = search(6 * RowMemory.PAGE_BYTES);
        float[] spot = tune(1, 20);
        air("a", 0, "lost", spot);
        air("a", 1, "talk", talk(400));
        air("a", 2, "spot", spot);
        assertThat(found).isEmpty();
        air("a", 3, "spot", spot);
        assertItems(0.5, "spot");
        assertThat(repeats.forgetBefore(3 * HOUR - RowMemory.PAGE_ROWS)).isEmpty();
        assertThat(repeats.forgetBefore(4 * HOUR)).containsExactly(0L);
    }

    @Test
    void sketchesAlikeHoweverTheAudioIsCutAndAtAnyRate() {
        short[] samples = Audio.toPcm(tune(1, 10));
        Sketcher sketcher = new Sketcher(RATE);
        List<Long> pieces = new ArrayList<>();
        for (int at = 0, length; at < samples.length; at += length) {
            length = Math.min(samples.length - at, random.nextInt(3000));
            sketcher.accept(samples, at, length);
            Arrays.stream(sketcher.take()).forEach(pieces::add);
        }
        long[] whole = rows(tune(1, 10));
        assertThat(pieces)
                .containsExactlyElementsOf(Arrays.stream(whole).boxed().toList());

        short[] faster = Audio.toPcm(Tune.compose(1, 10, 11_025));
        Sketcher other = new Sketcher(11_025);
        other.accept(faster, 0, faster.length);
        long[] rows = other.take();
        assertThat(rows).hasSameSizeAs(whole);
        assertThat(SketchRows.agreement(rows[140], whole[140], 0)).isGreaterThan(0.9);
    }
}
