package org.spinwatch.evaluate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.evaluate.Effects.FULL_RATE;
import static org.spinwatch.evaluate.Sound.RATE;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.fingerprint.synth.Audio;

class DistortionTest {
    @ParameterizedTest
    @CsvSource({
        "telephone, 1000, -1, 0.1",
        "telephone, 75, -50, -45",
        "lowpass:4000, 4000, -6.2, -5.8",
        "equaliser:3, 1000, 1.5, 3",
        "equaliser:3, 2000, -3, -1.5",
        "echo:100, 1000, 2.8, 3"
    })
    void filtersHaveTheirGain(String name, double hz, double least, double most) {
        assertThat(decibels(Arrays.copyOfRange(distort(name, tone(hz)), RATE, 2 * RATE), tone(hz)))
                .isBetween(least, most);
    }

    @ParameterizedTest
    @ValueSource(strings = {"white:10", "noise:10", "over:10"})
    void whatIsAddedLiesAsFarBelowAsAsked(String name) {
        float[] tone = tone(440);
        float[] added = distort(name, tone);
        IntStream.range(0, added.length).forEach(i -> added[i] -= tone[i]);

        assertThat(decibels(tone, added)).isCloseTo(10, within(0.01));
    }

    @ParameterizedTest
    @CsvSource({"speed:10, 1.1, 484", "tempo:10, 1.1, 440", "tempo:-10, 0.9, 440", "short:1, 2, 440"})
    void speedMovesThePitchAndTempoDoesNot(String name, double shrinking, double hz) {
        float[] aired = distort(name, tone(440));
        long cycles = IntStream.range(1, aired.length)
                .filter(i -> aired[i - 1] < 0 && aired[i] >= 0)
                .count();

        assertThat(2.0 * RATE / aired.length).isCloseTo(shrinking, within(0.001));
        assertThat((double) cycles * RATE / aired.length).isCloseTo(hz, within(4.0));
    }

    @Test
    void reverberationDiesAwayInItsTime() {
        float[] click = new float[2 * RATE];
        click[0] = 1;
        float[] aired = distort("reverb:2", click);

        assertThat(decibels(
                        Arrays.copyOfRange(aired, RATE / 2, RATE), Arrays.copyOfRange(aired, 3 * RATE / 2, 2 * RATE)))
                .isCloseTo(30, within(2.0));
    }

    @Test
    void aRoomIsTheSameForOneSeedAndCoversTheAudioAsFarAsAsked() {
        float[] tone = tone(1000);
        float[] quiet = distort("room:60", tone);
        float[] noise = distort("room:6", tone);
        IntStream.range(0, noise.length).forEach(i -> noise[i] -= quiet[i]);

        assertThat(decibels(quiet, noise)).isCloseTo(6, within(0.1));
        assertThat(new Room(FULL_RATE).heard(tone, 2, 60)).isNotEqualTo(quiet);
    }

    @Test
    void aRoomRingsOnAndItsLoudspeakerHasNoBass() {
        float[] both = Audio.join(Audio.mix(tone(50), tone(1000)), new float[RATE]);
        float[] aired = distort("room:60", both);

        assertThat(decibels(FULL_RATE.lowPass(aired, 100), aired)).isLessThan(-25);
        float[] soon = Arrays.copyOfRange(aired, 2 * RATE + RATE / 20, 2 * RATE + RATE / 10);
        assertThat(decibels(soon, aired)).isGreaterThan(-25);
        assertThat(decibels(Arrays.copyOfRange(aired, 3 * RATE - RATE / 10, 3 * RATE), soon))
                .isLessThan(-30);
    }

    private static float[] distort(String name, float[] audio) {
        return Distortion.parse(name).apply(audio, 1, () -> tone(300));
    }

    private static double decibels(float[] audio, float[] reference) {
        return 20 * Math.log10(Effects.level(audio) / Effects.level(reference));
    }

    private static float[] tone(double hz) {
        float[] tone = new float[2 * RATE];
        IntStream.range(0, tone.length).forEach(i -> tone[i] = (float) (0.1 * Math.sin(2 * Math.PI * hz * i / RATE)));
        return tone;
    }
}
