package org.spinwatch.discovery.items;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.discovery.items.ItemDecision.State;

/** Items and verdicts in a real broker, as a process that has just started lists them. */
class ItemsTest {
    private static final Instant NOON = Instant.parse("2025-03-01T12:00:00Z");

    private static TestBroker broker;

    @BeforeAll
    static void start(@TempDir Path data) {
        broker = TestBroker.start(data);
    }

    @AfterAll
    static void stop() {
        broker.close();
    }

    @Test
    void aCutMovesTheEndsOfEveryAiringAsFarAsThatWasHeard() {
        store(
                "trimmed",
                ItemDecision.NONE.withCut(new ItemDecision.Cut("fm", at(5), at(34))),
                airing("fm", 0, 30, 0, 1),
                airing("fast", 100, 115, 0, 2),
                airing("late", 210, 230, 10, 1),
                airing("broken", 300, 320, 0, 1),
                airing("outside", 400, 404, 0, 1));

        ItemListing item = listed().get("trimmed");

        assertThat(item.seconds()).isEqualTo(29);
        assertThat(item.airings())
                .containsExactly(
                        airing("fm", 5, 34, 0, 1),
                        airing("fast", 102.5, 117, 0, 2),
                        airing("late", 210, 234, 5, 1),
                        airing("broken", 305, 320, 0, 1));
    }

    @Test
    void airingsGoToTheEndOfAChainOfMergesAndALoopOfThemEnds() {
        store("a", ItemDecision.NONE.then(State.MERGED, "b", 0), airing("fm", 200, 230, 0, 1));
        store("b", ItemDecision.NONE.then(State.MERGED, "c", 0), airing("am", 100, 130, 0, 1));
        store("c", ItemDecision.NONE, airing("fm", 0, 30, 0, 1));
        store("x", ItemDecision.NONE.then(State.MERGED, "y", 0), airing("fm", 0, 30, 0, 1));
        store("y", ItemDecision.NONE.then(State.MERGED, "x", 0), airing("am", 0, 30, 0, 1));

        Map<String, ItemListing> listed = listed();

        assertThat(listed).containsKeys("x", "y");
        assertThat(listed.get("c"))
                .extracting(ItemListing::stations, ItemListing::first, ItemListing::last)
                .containsExactly(Map.of("fm", 2, "am", 1), at(0), at(200));
    }

    @Test
    void anItemWithoutAiringsIsListedOnlyIfItHasBecomeATrack() {
        Item.Airing sample = airing("fm", 0, 30, 0, 1);
        broker.cluster()
                .send(List.of(
                        new Item("none", List.of(), sample, false).toRecord(),
                        new Item("track", List.of(), sample, false).toRecord(),
                        ItemDecision.NONE.then(State.ACCEPTED, null, 0).toRecord("track"),
                        new ProducerRecord<>(Topics.ITEMS, Item.KEY + "damaged", new byte[] {'{'})));

        assertThat(listed()).containsKey("track").doesNotContainKeys("none", "damaged");
        broker.cluster().send(Items.removal("track"));
        assertThat(listed()).doesNotContainKey("track");
    }

    @Test
    void aFilterTakesStationPeriodAndAnyNameOfAKind() {
        store("spot", ItemDecision.NONE, airing("jazz", 0, 30, 0, 1));
        store("song", ItemDecision.NONE, airing("jazz", 100, 300, 0, 1));
        store("ignored", ItemDecision.NONE.then(State.IGNORED, null, 0), airing("jazz", 0, 30, 0, 1));

        try (Items items = new Items(broker.cluster())) {
            assertThat(items.waiting("jazz", at(0), at(101)))
                    .map(ItemListing::id)
                    .containsExactly("spot", "song");
            assertThat(items.waiting("jazz", at(30), at(100))).isEmpty();
            assertThat(items.list(new Items.Filter(State.WAITING, "jazz", "Commercial", at(0), at(300))))
                    .map(ItemListing::id)
                    .containsExactly("spot");
        }
    }

    private static void store(String id, ItemDecision verdict, Item.Airing... airings) {
        broker.cluster()
                .send(List.of(new Item(id, List.of(airings), airings[0], false).toRecord(), verdict.toRecord(id)));
    }

    private static Map<String, ItemListing> listed() {
        try (Items items = new Items(broker.cluster())) {
            return items.list().stream().collect(Collectors.toMap(ItemListing::id, item -> item));
        }
    }

    private static Item.Airing airing(String station, double from, double to, double offset, double speed) {
        return new Item.Airing(station, at(from), at(to), offset, speed, 0.9, null, false);
    }

    private static Instant at(double second) {
        return NOON.plusMillis(Math.round(second * 1000));
    }
}
