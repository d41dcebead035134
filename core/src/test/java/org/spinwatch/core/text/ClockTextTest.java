package org.spinwatch.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ClockTextTest {
    @Test
    void roundingCarriesIntoTheHours() {
        assertThat(ClockText.tenths(3599.96)).isEqualTo("1:00:00.0");
        assertThat(ClockText.tenths(187.54)).isEqualTo("0:03:07.5");
        assertThat(ClockText.minutes(4507)).isEqualTo("75:07");
    }
}
