package org.spinwatch.archive.rescan;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.playlog.LoggedPlay;

class LoggedAiringsTest {
    /** From "track start end offset [alternative]", in seconds; an end of 0 is on air. Tracks last 200 s. */
    private static PlayRecord play(String text) {
        List<String> parts = List.of(text.split(" ", -1));
        long end = Long.parseLong(parts.get(2));
        return PlayRecord.builder(
                        text, "fm", Track.bare(parts.get(0), 200), Instant.ofEpochSecond(Long.parseLong(parts.get(1))))
                .end(end == 0 ? null : Instant.ofEpochSecond(end))
                .offsetSeconds(Double.parseDouble(parts.get(3)))
                .coverage(1)
                .confidence(1)
                .alternatives(parts.subList(4, parts.size()))
                .build();
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(textBlock = """
            the same play,                     a 100 300 0,   false, a 101 300 0,    known
            one that was rejected,             a 100 300 0,   true,  a 100 300 0,    known
            one first heard half way through,  a 200 300 100, false, a 100 300 0,    known
            the rest of an interrupted one,    a 100 150 0,   false, a 220 300 120,  known
            one that is still open,            a 100 0 0,     false, a 320 400 90,   known
            the same recording by another id,  a 100 300 0,   false, b 100 300 0 a,  known
            a repeat that is crossfaded,       a 100 300 0,   false, a 297 497 0,    new
            an airing before the open one,     a 400 0 0,     false, a 200 400 0,    new
            a jingle over a song,              a 100 300 0,   false, b 150 160 0,    new
            a song under a jingle,             b 150 160 0,   false, a 100 300 0,    new
            another version,                   a 100 280 0,   false, b 100 300 0,    held back
            the version after a rejection,     a 100 280 0,   true,  b 100 300 0,    new
            """)
    void aFindIsHeldAgainstTheLog(String name, String inLog, boolean rejected, String found, String verdict) {
        LoggedAirings logged = new LoggedAirings();
        logged.add(new LoggedPlay(play(inLog), rejected, null, null));
        String unknown = logged.rival(play(found), List.of()).isPresent() ? "held back" : "new";
        assertThat(logged.has(play(found)) ? "known" : unknown).as(name).isEqualTo(verdict);
    }

    private static PlayRecord lookAlike(String text) {
        PlayRecord play = play(text);
        return play.toBuilder()
                .differences(List.of(new PlayRecord.Difference(play.start(), play.end())))
                .setAside("It resembles it.")
                .build();
    }

    private static PlayRecord masked(String text) {
        return play(text).toBuilder().masked(true).build();
    }

    private static LoggedAirings logOf(PlayRecord... plays) {
        LoggedAirings logged = new LoggedAirings();
        Stream.of(plays).forEach(play -> logged.add(new LoggedPlay(play, play.setAside() != null, null, null)));
        return logged;
    }

    @Test
    void aLookAlikeStandsForItselfAndNotForTheRecordingThatReallyAired() {
        PlayRecord alike = lookAlike("a 100 300 0");
        LoggedAirings logged = logOf(alike, masked("bed 100 300 0"));
        PlayRecord otherAudio =
                play("a 100 300 0").toBuilder().track(Track.bare("a", 201)).build();

        assertThat(logged.has(lookAlike("a 101 300 0"))).isTrue();
        for (PlayRecord real : List.of(play("b 100 300 0"), play("b 100 300 0 a"), otherAudio)) {
            assertThat(logged.has(real)).isFalse();
            assertThat(logged.rival(real, List.of(real))).isEmpty();
            assertThat(logged.disputed(real)).isEmpty();
        }
    }

    @Test
    void aFindThatContradictsTheLogAboutALookAlikeIsLeftToAPerson() {
        PlayRecord alike = lookAlike("a 100 300 0");
        PlayRecord real = play("a 101 300 0");

        assertThat(logOf(alike).disputed(real)).contains(alike);
        assertThat(logOf(real).disputed(alike)).contains(real);
        assertThat(logOf(alike.withSetAside(null)).disputed(alike))
                .as("restored")
                .isEmpty();
        assertThat(logOf(alike.withSetAside(null)).disputed(real))
                .as("restored")
                .isEmpty();
    }

    @Test
    void anAdvertAndItsMusicAreNoRivalsWhicheverWasLoggedFirst() {
        PlayRecord advert = play("advert 100 300 0");
        PlayRecord bed = masked("bed 100 300 0");

        assertThat(logOf(advert).rival(bed, List.of(advert, bed))).isEmpty();
        assertThat(logOf(bed).rival(advert, List.of(advert, bed))).isEmpty();
        assertThat(logOf(bed).rival(advert, List.of(advert)))
                .as("if the matcher takes one for the other")
                .contains(bed);
    }
}
