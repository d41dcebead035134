package org.spinwatch.core.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.text.Json;

class EventTest {
    private static final Instant NOON = Instant.parse("2026-03-01T12:00:00.250Z");
    private static final String VERSION_1 = """
            {"specversion":"1.0","id":"p1-ended","source":"/spinwatch","type":"play.ended","subject":"jazz",
             "time":"2026-03-01T12:03:00.250Z","datacontenttype":"application/json","dataversion":1,
             "data":{"id":"p1","station":"jazz",
              "track":{"id":"t","title":"Été","artist":null,"album":null,"label":null,"isrc":null,"owner":"Us",
                       "kind":null,"durationSeconds":200.0},
              "start":"2026-03-01T12:00:00.250Z","end":"2026-03-01T12:03:00.250Z","offsetSeconds":1.5,
              "matchedSeconds":178.0,"coverage":0.9,"speed":1.03,"pitch":1.0,"confidence":0.99,"masked":true,
              "alternatives":["u"],"strength":[80,90],"streamTitle":"On air","rescanned":false}}""";

    private static Event played(Instant end) {
        Track track = Fixtures.track("t", "Été", " ", null, null, null, "Us", null, 200);
        return new Event.Played(PlayRecord.builder("p1", "jazz", track, NOON)
                .end(end)
                .offsetSeconds(1.5)
                .matchedSeconds(178)
                .coverage(0.9)
                .speed(1.03)
                .confidence(0.99)
                .masked(true)
                .alternatives(List.of("u"))
                .strength(List.of(80, 90))
                .streamTitle("On air")
                .build());
    }

    @Test
    void keepsTheFieldsOfVersionOne() throws IOException {
        Event ended = played(NOON.plusSeconds(180));

        JsonNode written = Json.MAPPER.readTree(ended.encode());
        ((ObjectNode) written.at("/data/track")).remove(List.of("composer", "publisher", "iswc", "cart", "cut"));
        assertThat(written).isEqualTo(Json.MAPPER.readTree(VERSION_1));
        assertThat(Event.decode(
                        VERSION_1.replace("\"pitch\"", "\"later\":[],\"pitch\"").getBytes(UTF_8)))
                .isEqualTo(ended);
    }

    @Test
    void aLookAlikeKeepsItsDifferencesFitsTheSchemaAndNamesTheFirstOfThem() throws IOException {
        PlayRecord alike = ((Event.Played) played(NOON.plusSeconds(180)))
                .play().toBuilder()
                        .differences(IntStream.range(0, 7)
                                .mapToObj(i -> new PlayRecord.Difference(
                                        NOON.plusMillis(20_000L * i + 900), NOON.plusMillis(20_000L * i + 4100)))
                                .toList())
                        .setAside("It resembles the track.")
                        .build();
        byte[] encoded = new Event.Played(alike).encode();

        assertThat(Event.decode(encoded)).isEqualTo(new Event.Played(alike));
        assertThat(EventSchema.violations(encoded)).isEmpty();
        assertThat(alike.describeDifferences())
                .isEqualTo("0:00-0:05, 0:20-0:25, 0:40-0:45, 1:00-1:05, 1:20-1:25 and 2 more");
    }

    @Test
    void everyTypeComesBackAsItWentUnderAnIdOfItsOwn() {
        List<Event> events = List.of(
                played(null),
                played(NOON),
                new Event.Review("p1", "jazz", true, "a cover", NOON),
                new Event.Review("p1", "jazz", false, null, NOON),
                Event.Health.down("jazz", NOON, "refused"),
                Event.Health.up("jazz", NOON),
                Event.Health.deadAir("jazz", NOON),
                Event.Health.audioBack("jazz", NOON),
                Event.Health.gap("jazz", NOON, NOON.plusSeconds(5)),
                new Event.Missed(
                        "m1",
                        "spring",
                        2,
                        "jazz",
                        "AD1",
                        Track.bare("ad", 30),
                        "2026-03-01 11:45:00",
                        null,
                        NOON,
                        NOON),
                new Event.Extended(((Event.Played) played(NOON.plusSeconds(9))).play()),
                Event.Health.recorded("jazz", NOON, NOON.plusSeconds(5)),
                new Event.Found("item-1", "jazz", NOON, 30, 2, "advert", null, null),
                new Event.DiskLow(NOON, 1, 2));

        assertThat(events).extracting(Event::type).containsExactly(EventType.values());
        assertThat(events).extracting(Event::id).doesNotHaveDuplicates();
        assertThat(events)
                .allSatisfy(event -> assertThat(Event.decode(event.encode())).isEqualTo(event));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            "dataversion":1 | "dataversion":2 | too new
            "dataversion":1 | "dataversion":0 | too old
            "dataversion":1 | "other":1       | corrupt
            play.ended      | play.paused     | too new
            play.ended      | play.started    | corrupt
            play.ended      | station.gap     | corrupt
            "track"         | "song"          | corrupt
            "start":"2026   | "start":"x      | corrupt
            ["u"]           | [null]          | corrupt
            false}}         | false}          | corrupt
            """)
    void refusesWhatItCannotRead(String part, String replacement, String verdict) {
        byte[] bytes = VERSION_1.replace(part, replacement).getBytes(UTF_8);

        assertThatThrownBy(() -> Event.decode(bytes))
                .isInstanceOf(FormatException.class)
                .hasMessageContaining(verdict);
    }

    @Test
    void aReasonLosesItsPasswords() {
        assertThat(Event.Health.down("jazz", NOON, "cannot open http://dj:s3cret@radio.example/a")
                        .reason())
                .isEqualTo("cannot open http://***@radio.example/a");
    }
}
