package org.spinwatch.playlog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.playlog.Recorder.ALL;
import static org.spinwatch.playlog.Recorder.song;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.time.Period;

class StationGroupsTest extends LogFixture {
    private static final Track SONG = song("song", "Straße", null);
    private static final ZoneId PARIS = ZoneId.of("Europe/Paris");

    @ParameterizedTest
    @CsvSource({
        ",,, a b c",
        ", ROCK,, a b",
        ", electro,, a",
        ",, france, a",
        ", rock, DE, b",
        "a, rock,, a",
        "c, rock,, ''",
        ", roc,, ''"
    })
    void everyQueryKeepsToTheStationsOfATagAndCountry(String id, String tag, String country, String expected) {
        topics.add(new Station("a", "http://radio.example/a", null, PARIS, "FR", List.of("Rock", "Électro")))
                .add(new Station("b", "http://radio.example/b", null, null, "DE", List.of("rock")));
        List.of("a", "b", "c").forEach(station -> topics.add(station, SONG, "2026-03-01T12:00:00Z", 200));
        topics.apply();
        PlayFilter filter = ALL.during(Period.parse("2026-03", "2026-03", PARIS))
                .onStation(id)
                .inGroup(tag, country);
        String[] stations = expected.isEmpty() ? new String[0] : expected.split(" ");

        assertThat(log.stations().list(filter))
                .extracting(StationHealth.Status::id)
                .containsExactly(stations);
        assertThat(log.plays()
                        .page(filter, LoggedPlays.Rejected.EXCLUDE, null, 9)
                        .plays())
                .extracting(logged -> logged.play().station())
                .containsExactlyInAnyOrder(stations);
        assertThat(log.airplay().summary(filter, AirplayTotals.Step.DAY, 9).stations())
                .extracting(AirplayTotals.Total::of)
                .containsExactlyInAnyOrder(stations);
        assertThat(log.stations().find("a").orElseThrow())
                .extracting("zone", "country", "tags")
                .containsExactly(PARIS, "FR", List.of("Rock", "Électro"));
    }

    @Test
    void aLogOfVersionOneKeepsItsRowsAndIsSearchedAsANewOneIs(@TempDir Path folder) throws Exception {
        Path old = folder.resolve("old.db");
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + old);
                Sql sql = new Sql(connection)) {
            LogDatabase.script(sql, "schema.sql");
            sql.run("PRAGMA user_version = 1");
            sql.run("INSERT INTO stations VALUES (1, 'fm', 'Jazz', 'http://radio.example/')");
            sql.run(
                    "INSERT INTO aired VALUES (1, 'song', 200000, 'straße', '', 'song', 'straße', ?)",
                    TrackTables.json(SONG));
            sql.run("INSERT INTO plays (id, station, track, start, until) VALUES ('p', 1, 1, 1000, 2000)");
        }
        try (PlayLog upgraded = new PlayLog(old)) {
            PlayFilter filter = new PlayFilter(ALL.period(), "fm", null, "Straße", null, null, null);
            assertThat(upgraded.plays()
                            .page(filter, LoggedPlays.Rejected.EXCLUDE, null, 9)
                            .plays())
                    .hasSize(1);
            assertThat(upgraded.stations().list())
                    .singleElement()
                    .extracting("name", "tags")
                    .containsExactly("Jazz", List.of());
        }
    }
}
