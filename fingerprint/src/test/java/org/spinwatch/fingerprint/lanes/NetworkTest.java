package org.spinwatch.fingerprint.lanes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class NetworkTest {
    private final Network network = Network.parse("0.5\n2 1 1 -1\n-3 0 0 1\n");

    @Test
    void unitsBelowZeroAddNothing() {
        assertThat(network.logOdds(new float[] {2, 1})).isEqualTo(0.5 + 2 * 2 - 3 * 1);
        assertThat(network.logOdds(new float[] {-4, -1})).isEqualTo(0.5);
    }

    @Test
    void featuresThatItWasNotFittedOnAreRefused() {
        assertThatThrownBy(() -> network.logOdds(new float[3])).hasMessageContaining("fitted on 2 features, not 3");
    }
}
