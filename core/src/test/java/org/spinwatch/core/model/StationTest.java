package org.spinwatch.core.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinwatch.core.runtime.UserException;

class StationTest {
    @Test
    void keepsTheFieldsOfVersionOne() {
        String json = "{\"version\":1,\"id\":\"zürich-1\",\"url\":\"https://radio.example/a\",\"name\":null}";
        Station station = Fixtures.station("zürich-1", " https://radio.example/a ", "");

        assertThat(new String(station.encode(), UTF_8)).isEqualTo(json);
        assertThat(Station.decode(json.getBytes(UTF_8))).isEqualTo(station);
    }

    @Test
    void keepsItsZoneCountryAndTags() {
        Station station = new Station(
                "a",
                "http://radio.example",
                null,
                Station.zoneOf("america/new york"),
                "usa",
                List.of(" Rock", "rock", "", "Montréal"));

        assertThat(new String(station.encode(), UTF_8))
                .endsWith("\"zone\":\"America/New_York\",\"country\":\"US\",\"tags\":[\"Rock\",\"Montréal\"]}");
        assertThat(Station.decode(station.encode())).isEqualTo(station);
        assertThat(station.hasTag("MONTREAL")).isTrue();
        assertThat(station.hasTag("roc")).isFalse();
        assertThat(Fixtures.station("a", "http://radio.example", null).over(station))
                .isEqualTo(station);
    }

    @ParameterizedTest
    @CsvSource({"de, DE", "UK, GB", "united kingdom, GB", "BRA, BR", "Japan, JP"})
    void takesACountryAsPeopleWriteIt(String given, String code) {
        assertThat(Station.countryOf(given)).isEqualTo(code);
    }

    @Test
    void refusesABadZoneCountryOrTag() {
        assertThatThrownBy(() -> Station.zoneOf("Mars/Olympus")).hasMessageContaining("not a time zone");
        assertThatThrownBy(() -> Station.countryOf("QQ")).hasMessageContaining("not a country");
        assertThatThrownBy(() -> new Station("a", "http://radio.example", null, null, null, List.of("a,b")))
                .hasMessageContaining("without commas");
    }

    @ParameterizedTest
    @CsvSource({
        "http://dj:s3cret@radio.example/live, http://***@radio.example/live",
        "http://dj:s3@c/r et@radio.example/live, http://***@radio.example/live",
        "srt://radio.example:9000?mode=caller&passphrase=s3cret, srt://radio.example:9000?mode=caller&passphrase=***",
        "https://radio.example/a.m3u8?Auth_Token=s3cret&kbps=64, https://radio.example/a.m3u8?Auth_Token=***&kbps=64",
        "https://radio.example:8000/live.mp3, https://radio.example:8000/live.mp3"
    })
    void showsNoCredentials(String url, String shown) {
        Station station = Fixtures.station("a", url, null);

        assertThat(station.safeUrl()).isEqualTo(shown);
        assertThat(station.toString()).doesNotContain("s3");
    }

    @ParameterizedTest
    @CsvSource({
        "'', http://radio.example, station id",
        "a b, http://radio.example, station id",
        "../a, http://radio.example, station id",
        "a, file:///music/a.mp3, must start with",
        "a, radio.example/live, must start with",
        "a, http://, must start with"
    })
    void refusesABadIdOrUrl(String id, String url, String cause) {
        assertThatThrownBy(() -> Fixtures.station(id, url, null))
                .isInstanceOf(UserException.class)
                .hasMessageContaining(cause);
    }
}
