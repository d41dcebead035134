package org.spinwatch.fingerprint.lanes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;

/** Holds the streaming front end against the scheme's formula, written out plainly with a direct Fourier transform. */
class BitViewTest {
    private static final int SAMPLES = 8 * Grid.RATE;
    private static final short[] AUDIO =
            Audio.toPcm(Audio.mix(Tune.compose(1, 8, Grid.RATE), Audio.noise(1, SAMPLES, 0.01)));
    private static final Map<Integer, double[]> POWERS = new HashMap<>();

    @ParameterizedTest
    @ValueSource(ints = {0, -5, 3})
    void bitsFollowTheFormula(int pitch) {
        BitView view = new BitView(spectra(), pitch);
        for (Lane lane : Lane.values()) {
            int differing = 0;
            int compared = 0;
            for (int frame = 128; frame < 192; frame += lane.stride) {
                view.prepare(frame);
                for (int bit = 0; bit < lane.bits(); bit++) {
                    boolean expected = value(lane, pitch, frame, bit / lane.bands, bit % lane.bands) < 0;
                    differing += expected == isSet(view, lane, frame, bit) ? 0 : 1;
                    compared++;
                }
            }
            // Rounding flips values that are all but zero. The bass also passes a filter that is not quite flat.
            assertThat((double) differing / compared).as("%s", lane).isLessThan(lane == Lane.BASS ? 0.03 : 0.003);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void stepsComeOutTheSameInAnyOrder(int seed) {
        BitView inOrder = new BitView(spectra(), seed);
        BitView shuffled = new BitView(spectra(), seed);
        List<Integer> frames = new ArrayList<>();
        for (int frame = 0; frame < 12 * Grid.STEP; frame++) {
            inOrder.prepare(frame);
            frames.add(frame);
        }
        Collections.shuffle(frames, new Random(seed));
        for (int frame : frames) {
            shuffled.prepare(frame);
            assertThat(words(shuffled, frame)).isEqualTo(words(inOrder, frame));
        }
    }

    private static Spectra spectra() {
        Spectra spectra = new Spectra();
        spectra.append(AUDIO, 0, SAMPLES);
        return spectra;
    }

    private static long[] words(BitView view, int frame) {
        return new long[] {view.quick(frame), view.slow(frame), view.rest(frame), view.levels(frame)};
    }

    private static boolean isSet(BitView view, Lane lane, int frame, int bit) {
        long word = switch (lane) {
            case QUICK -> view.quick(frame) >>> bit;
            case SLOW -> bit < 64 ? view.slow(frame) >>> bit : view.rest(frame) >>> (bit - 64);
            case BASS -> view.rest(frame) >>> (32 + bit);
        };
        return (word & 1) != 0;
    }

    private static double value(Lane lane, int pitch, int frame, int k, int band) {
        double value = 0;
        for (int j = 0; j < lane.length; j++) {
            int later = frame + j * lane.stride;
            int earlier = later - lane.length * lane.stride;
            double change = difference(lane, pitch, later, band) - difference(lane, pitch, earlier, band);
            value += change * Math.cos(Math.PI * k * (j + 0.5) / lane.length);
        }
        return value;
    }

    private static double difference(Lane lane, int pitch, int frame, int band) {
        double difference = 0;
        for (int f = frame; f < frame + (lane == Lane.SLOW ? lane.stride : 1); f++) {
            difference += amplitude(lane, pitch, f, band) - amplitude(lane, pitch, f, band + 1);
        }
        return difference;
    }

    private static double amplitude(Lane lane, int pitch, int frame, int band) {
        int size = lane == Lane.BASS ? 1024 : 512;
        double lowHz = lane == Lane.BASS ? 40 : 300;
        double ratio = Math.pow((lane == Lane.BASS ? 300 : 3700) / lowHz, 1.0 / (lane.bands + 1));
        double from = lowHz * Math.pow(ratio, band) * (1 + pitch / 100.0) * size / Grid.RATE;
        double to = from * ratio;
        double[] power = POWERS.computeIfAbsent(frame * 2048 + size, key -> Fourier.power(AUDIO, frame, size, 257));
        double energy = 0;
        for (int bin = (int) from; bin <= to + 1; bin++) {
            energy += power[bin] * Math.max(0, Math.min(to, bin + 0.5) - Math.max(from, bin - 0.5));
        }
        return Math.sqrt(energy);
    }
}
