package org.spinwatch.discovery.items;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.time.Instant;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.EventType;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.time.Stretch;
import org.spinwatch.playlog.LogFixture;

class ItemPlaysTest extends LogFixture {
    private static final Instant NOON = Instant.parse("2025-03-01T12:00:00Z");
    private static final Track SPOT = Track.bare("spot", 30);

    private ItemPlays airplay;

    @BeforeEach
    void readTheLog() {
        airplay = new ItemPlays(log.plays());
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            the same airing,                  fm, spot,  0,   30, false, 0
            a rejected play of it,            fm, spot,  0,   30, true,  0
            a part of it,                     fm, spot,  20,  30, false, 0
            a repeat that is crossfaded,      fm, spot,  -27, 3,  false, 1
            another station,                  am, spot,  0,   30, false, 1
            another track for most of it,     fm, other, 10,  60, false, 0
            another track that was rejected,  fm, other, 10,  60, true,  1
            another track for less than half, fm, other, 20,  60, false, 1
            """)
    void anAiringBecomesAPlayUnlessTheLogHasIt(
            String what, String station, String track, int from, int to, boolean rejected, int plays) {
        Stretch aired = new Stretch(NOON.plusSeconds(from), NOON.plusSeconds(to));
        PlayRecord old = ItemPlays.byHand("old", station, aired, Track.bare(track, 30));
        topics.add(old);
        if (rejected) {
            topics.review(old, true);
        }
        topics.apply();

        assertThat(airplay.missing(List.of(airing("fm", 0, false)), SPOT))
                .as(what)
                .hasSize(plays);
    }

    @Test
    void anAiringThatTwoMergedItemsShareIsOnePlayWithTheSameIdEachTime() {
        List<Item.Airing> airings = List.of(airing("fm", 0, false), airing("fm", 1, false), airing("am", 0, false));

        assertThat(airplay.missing(airings, SPOT))
                .isEqualTo(airplay.missing(airings, SPOT))
                .extracting(PlayRecord::station, PlayRecord::start)
                .containsExactly(tuple("fm", NOON), tuple("am", NOON));
    }

    @Test
    void aDoubtfulAiringIsLoggedAndRejected() {
        assertThat(types(ItemPlays.records(airplay.missing(List.of(airing("fm", 0, true)), SPOT))))
                .containsExactly(EventType.PLAY_ENDED, EventType.PLAY_REJECTED);
    }

    @Test
    void aHandOverRejectsFirstAndCanBeDoneAgain() {
        PlayRecord old = airplay.missing(List.of(airing("fm", 0, false)), SPOT).get(0);
        Track real = Track.bare("real", 60);

        List<ProducerRecord<String, byte[]>> records = airplay.handOver(old, real, 10);

        assertThat(types(records)).containsExactly(EventType.PLAY_REJECTED, EventType.PLAY_ENDED);
        PlayRecord play = ((Event.Played) Event.decode(records.get(1).value())).play();
        assertThat(play)
                .extracting(PlayRecord::track, PlayRecord::start, PlayRecord::offsetSeconds, PlayRecord::coverage)
                .containsExactly(real, NOON, 10.0, 0.5);
        topics.add(play).apply();
        assertThat(types(airplay.handOver(old, real, 10))).containsExactly(EventType.PLAY_REJECTED);
    }

    private static Item.Airing airing(String station, int second, boolean doubtful) {
        return new Item.Airing(
                station, NOON.plusSeconds(second), NOON.plusSeconds(second + 30L), 0, 1, 0.9, null, doubtful);
    }

    private static List<EventType> types(List<ProducerRecord<String, byte[]>> records) {
        return records.stream()
                .map(record -> Event.decode(record.value()).type())
                .toList();
    }
}
