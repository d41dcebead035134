package org.spinwatch.core.text;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamesTest {
    @ParameterizedTest
    @CsvSource({
        "Les Sinusoïdes, les  sinusoides",
        "Straße, STRASSE",
        "STRAẞE, strasse",
        "ΟΔΟΣ, οδόσ",
        "ＡＢＢＡ, abba",
        "Işık, ISIK"
    })
    void spellingsOfOneNameAreEqual(String one, String other) {
        assertThat(Names.fold(one)).isEqualTo(Names.fold(other));
    }

    @ParameterizedTest
    @CsvSource({"バス, パス", "Blue, Blur"})
    void otherNamesStayApart(String one, String other) {
        assertThat(Names.fold(one)).isNotEqualTo(Names.fold(other));
    }
}
