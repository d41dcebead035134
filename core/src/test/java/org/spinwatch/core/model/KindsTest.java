package org.spinwatch.core.model;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class KindsTest {
    @ParameterizedTest
    @CsvSource({
        "Commercial,advert",
        "Spot,advert",
        "COM,advert",
        "Ad,advert",
        "ADS,advert",
        "Publicité,advert",
        "Promo,promo",
        "PSA,promo",
        "Sweeper,jingle",
        "Station ID,jingle",
        "Jingles,jingle",
        "Music,song",
        "' song ',song",
        "News,speech",
        "Voice-Track,speech"
    })
    void knowsTheUsualSpellings(String written, String usual) {
        assertThat(Kinds.of(written)).contains(usual);
        assertThat(Kinds.key(written)).isEqualTo(Kinds.key(usual));
        assertThat(Kinds.isMusic(written)).isEqualTo(usual.equals("song"));
    }

    @Test
    void anUnknownKindEqualsOnlyItselfAndCountsAsMusic() {
        assertThat(Kinds.of("Gold")).isEmpty();
        assertThat(Kinds.of("80s")).isEmpty();
        assertThat(Kinds.key(" Gold")).isEqualTo("gold");
        assertThat(Kinds.key(null)).isEmpty();
        assertThat(Kinds.isMusic("Gold")).isTrue();
        assertThat(Kinds.isMusic(null)).isTrue();
    }
}
