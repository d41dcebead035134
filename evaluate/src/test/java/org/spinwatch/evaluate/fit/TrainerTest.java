package org.spinwatch.evaluate.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.spinwatch.evaluate.fit.Examples.Example;
import org.spinwatch.fingerprint.lanes.Classifier.Observation;
import org.spinwatch.fingerprint.lanes.Network;

class TrainerTest {
    /** Yes is likely far from the middle of the first feature, which no straight line can say. */
    private static double chance(float[] features) {
        return Network.probability(Math.abs(features[0] - 100) / 5 - 2);
    }

    @Test
    void itFindsTheOddsBehindItsExamplesAndTheSameEachTime() {
        Random random = new Random(1);
        List<Example> examples = IntStream.range(0, 20_000)
                .mapToObj(number -> {
                    float[] features = {random.nextFloat(75, 125), random.nextFloat()};
                    boolean yes = random.nextDouble() < chance(features);
                    return new Example("case " + number, yes, new Observation("", 0, 10, 0, 1, features));
                })
                .toList();

        String text = Trainer.fit(examples);

        for (float first : new float[] {80, 90, 97, 110, 120}) {
            float[] features = {first, 0.5f};
            assertThat(Network.probability(Network.parse(text).logOdds(features)))
                    .isCloseTo(chance(features), within(0.07));
        }
        assertThat(Trainer.fit(examples)).isEqualTo(text);
    }
}
