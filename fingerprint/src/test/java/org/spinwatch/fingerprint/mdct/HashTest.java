package org.spinwatch.fingerprint.mdct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.spinwatch.mp3.Spectrum;

class HashTest {
    private final List<double[]> steps = new ArrayList<>();
    private final GranuleEnergies energies = new GranuleEnergies(step -> steps.add(step.clone()));

    @Test
    void theBandsAreThoseOfTableOne() {
        energies.granule(44_100, List.of(flat(1, 576)));
        energies.granule(44_100, List.of(flat(1, 0)));
        assertThat(steps.get(0)).containsExactly(3, 6, 18, 54, 162);
        assertThat(steps.get(1)).containsExactly(new double[] {1, 2, 6, 18, 54}, within(1e-9));
    }

    @Test
    void otherRatesKeepTheEdgesInHertzAndTheStepsInSeconds() {
        for (int i = 0; i < 480; i++) {
            energies.granule(48_000, List.of(flat(1, 576)));
        }
        double[] expected = Arrays.stream(new double[] {3, 6, 18, 54, 162})
                .map(lines -> lines * 441 / 480)
                .toArray();
        assertThat(steps).hasSize(441).allSatisfy(step -> assertThat(step).containsExactly(expected, within(1e-9)));
    }

    @Test
    void channelsAreMixedUnlessTheirWindowsDiffer() {
        energies.granule(44_100, List.of(flat(3, 576), flat(-1, 576)));
        energies.granule(44_100, List.of(flat(3, 576), flat(-1, 0)));
        assertThat(steps.get(0)[0]).isEqualTo(3);
        assertThat(steps.get(1)[0]).isCloseTo((27 + 1) / 2.0, within(1e-9));
    }

    @Test
    void aBitIsSetWhenItsBandsShareRisesOverFiftyGranules() {
        RatioHash hash = new RatioHash();
        double[] even = {1, 1, 1, 1, 1};
        hash.push(even);
        assertThat(hash.push(new double[] {1, 9, 1, 1, 9})).isEqualTo(0b10010);
        for (int i = 0; i < 49; i++) {
            hash.push(even);
        }
        assertThat(hash.push(even)).as("when that granule leaves").isEqualTo(0b01101);
        assertThat(hash.push(even)).as("with no change").isEqualTo(-1);
    }

    @Test
    void nearSilenceHasNoBits() {
        RatioHash hash = new RatioHash();
        hash.push(new double[] {1e-9, 0, 0, 0, 0});
        assertThat(hash.push(new double[] {0, 1e-9, 0, 0, 0})).isEqualTo(-1);
    }

    private static Spectrum flat(float value, int longLines) {
        Spectrum spectrum = new Spectrum();
        Arrays.fill(spectrum.lines, value);
        spectrum.longLines = longLines;
        return spectrum;
    }
}
