package org.spinwatch.alerts;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.alerts.Samples.NOON;
import static org.spinwatch.alerts.Samples.SONG;
import static org.spinwatch.alerts.Samples.SPOT;
import static org.spinwatch.alerts.Samples.play;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spinwatch.alerts.rules.Delivery;
import org.spinwatch.alerts.rules.Rule;
import org.spinwatch.alerts.rules.Subscription;
import org.spinwatch.alerts.rules.Target;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.text.Json;

class RulesTest {
    private static final Event DOWN = Event.Health.down("jazz", NOON, "connection refused");

    private final List<ProducerRecord<String, byte[]>> stored = new ArrayList<>();
    private RuleMemory memory = new RuleMemory();
    private Rules rules = new Rules(memory);
    private Subscription subscription;
    private long offset;

    @Test
    void sendsPlaysAndHealthByDefault() throws IOException {
        subscribe("{}");
        assertThat(apply(
                        play("jazz", SONG, 0),
                        play("jazz", SONG, 200),
                        play("jazz", SPOT, NOON, 30, 1, true),
                        DOWN,
                        Event.Health.up("jazz", NOON),
                        Event.Health.deadAir("jazz", NOON),
                        Event.Health.audioBack("jazz", NOON),
                        Event.Health.gap("jazz", NOON, NOON.plusSeconds(1))))
                .containsExactly(
                        "Zoé - Noir started on jazz at 2026-03-27 12:00:00 UTC",
                        "Zoé - Noir played on jazz at 2026-03-27 12:00:00 UTC for 200 s",
                        "spot played on jazz at 2026-03-27 12:00:00 UTC for 30 s (found by a re-scan)",
                        "jazz is down since 2026-03-27 12:00:00 UTC: connection refused",
                        "jazz is up since 2026-03-27 12:00:00 UTC",
                        "jazz has dead air since 2026-03-27 12:00:00 UTC",
                        "jazz has audio again since 2026-03-27 12:00:00 UTC");
    }

    @Test
    void aPlayThatIsSetAsideIsNoAirplayAndGoesOnlyWithItsRejection() throws IOException {
        PlayRecord aside = play("jazz", SPOT, 30).play().withSetAside("It came first.");
        Event[] both = {new Event.Played(aside), aside.rejection().orElseThrow()};

        subscribe("{'tracks': ['spot'], 'events': ['play.ended'], 'daily': {'moreThan': 0, 'zone': 'UTC'}}");
        assertThat(apply(both)).isEmpty();
        subscribe("{'events': ['play.ended', 'play.rejected']}");
        assertThat(apply(both)).hasSize(2);
        subscribe("{'firstPlay': true}");
        assertThat(apply(spotAt("2026-03-27T13:00:00Z"))).hasSize(1);
    }

    @Test
    void restoringItSendsItOnceToThoseFromWhomItWasWithheld() throws IOException {
        PlayRecord aside = play("jazz", SPOT, 30).play().withSetAside("It came first.");
        Event restored = new Event.Review(aside.id(), "jazz", false, null, aside.end());
        subscribe("{'events': ['play.ended'], 'firstPlay': true}");
        assertThat(apply(new Event.Played(aside), aside.rejection().orElseThrow()))
                .isEmpty();

        assertThat(apply(restored)).hasSize(1);
        assertThat(apply(aside.rejection().orElseThrow(), restored)).isEmpty();
        assertThat(apply(spotAt("2026-03-27T13:00:00Z"))).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            {}                                           | play.rejected            | play.restored play.ended
            {'events': ['play.started']}                 | play.rejected            | play.restored
            {'tracks': ['song']}                         | play.rejected            | play.restored play.ended
            {'owners': ['acme music'], 'firstPlay': true} | play.rejected           | play.restored play.ended
            {'artists': ['zoe'], 'minConfidence': 0.9}   | play.rejected            | play.restored
            {'events': ['play.started', 'play.restored']} | play.rejected           | play.restored
            {'events': ['play.started', 'play.ended', 'play.rejected', 'play.restored']} | play.ended play.rejected | play.restored
            """)
    void whoeverWasToldThatALookAlikeHadStartedIsToldOnceOfItsRejectionAndOfItsRestoring(
            String rule, String atItsEnd, String whenRestored) throws IOException {
        Event.Played started = play("jazz", SONG, 0);
        PlayRecord alike = lookAlike(started.play());
        subscribe(rule);

        assertThat(types(started)).isEqualTo("play.started");
        restart();
        assertThat(types(new Event.Played(alike), alike.rejection().orElseThrow()))
                .isEqualTo(atItsEnd);
        restart();
        assertThat(types(new Event.Review(alike.id(), "jazz", false, null, NOON)))
                .isEqualTo(whenRestored);
        assertThat(memory.keysUnder("")).noneMatch(key -> key.contains(alike.id()));
    }

    @Test
    void whoeverWasNotToldThatALookAlikeHadStartedHearsNothingOfIt() throws IOException {
        for (String rule : List.of("{'events': ['play.ended']}", "{'tracks': ['spot']}", "{'minSeconds': 5}")) {
            Event.Played started = play("jazz", SONG, 0);
            PlayRecord alike = lookAlike(started.play());
            subscribe(rule);

            assertThat(apply(started, new Event.Played(alike), alike.rejection().orElseThrow()))
                    .as(rule)
                    .isEmpty();
        }
    }

    @Test
    void theLineAboutALookAlikeDoesNotSayThatTheTrackPlayed() throws IOException {
        subscribe("{'events': ['play.ended', 'play.rejected']}");

        assertThat(apply(new Event.Played(lookAlike(play("jazz", SONG, 0).play()))))
                .containsExactly(
                        "Set aside, and no play: Zoé - Noir on jazz at 2026-03-27 12:00:00 UTC. It resembles it.");
    }

    private static PlayRecord lookAlike(PlayRecord started) {
        return started.toBuilder()
                .end(NOON.plusSeconds(30))
                .confidence(0.8)
                .differences(List.of(new PlayRecord.Difference(NOON.plusSeconds(24), NOON.plusSeconds(30))))
                .setAside("It resembles it.")
                .build();
    }

    private String types(Event... events) {
        return Stream.of(events)
                .flatMap(event -> rules.apply(event, event.encode(), offset++, NOON, NOON).stream())
                .map(Delivery::type)
                .collect(joining(" "));
    }

    @Test
    void eachFilterLetsThroughWhatItNamesAndNothingElse() throws IOException {
        Event song = play("jazz", SONG, 200);
        Event spot = play("jazz", SPOT, 30);
        check("{'events': ['station.down']}", DOWN, song);
        check("{'stations': ['rock']}", play("rock", SONG, 200), song, DOWN);
        check("{'tracks': ['spot']}", spot, song, DOWN);
        check("{'artists': ['ZOE\u0301']}", song, spot);
        check("{'artists': ['zoe']}", song, spot);
        check("{'minSeconds': 31}", play("jazz", SPOT, 31), spot, play("jazz", SONG, 0));
        check(
                "{'minConfidence': 0.8}",
                play("jazz", SONG, NOON, 9, 0.8, false),
                play("jazz", SONG, NOON, 9, 0.7, false));
        check("{'tracks': ['spot'], 'events': ['station.down']}", DOWN, spot);
        check(
                "{'owners': ['acme music'], 'exceptStations': ['jazz']}",
                play("pirate", SONG, 9),
                song,
                play("pirate", SPOT, 9));
    }

    @Test
    void aFirstPlayIsFirstSinceBeforeTheSubscriptionAndAcrossRestarts() throws IOException {
        apply(play("jazz", SONG, 200));
        subscribe("{'firstPlay': true}");
        assertThat(apply(play("jazz", SONG, 0), play("jazz", SONG, 200))).isEmpty();
        assertThat(apply(play("rock", SONG, 0), play("rock", SONG, 200))).hasSize(2);
        restart();
        assertThat(apply(play("rock", SONG, 0), play("rock", SONG, 200))).isEmpty();
        assertThat(apply(play("rock", SPOT, 30))).hasSize(1);
    }

    @Test
    void sendsNoHistoryAndNothingWhileDisabled() throws IOException {
        offset = 5;
        subscribe("{}");
        Event event = play("jazz", SONG, 200);
        assertThat(rules.apply(event, event.encode(), 4, subscription.created(), NOON))
                .isEmpty();
        assertThat(rules.apply(event, event.encode(), 4, subscription.created().plusMillis(1), NOON))
                .as("written since, in the place of an event that a power cut took")
                .hasSize(1);
        assertThat(rules.apply(event, event.encode(), 5, NOON, NOON)).hasSize(1);
        rules.set("test", subscription.withDisabled("gone"));
        assertThat(apply(event)).isEmpty();
    }

    @Test
    void tellsOnceADayOfTooManyPlaysAndCountsNeitherRepeatsNorRejectedOnes() throws IOException {
        subscribe("{'stations': ['jazz', 'rock'], 'daily': {'moreThan': 2, 'zone': 'UTC'}}");
        Event.Played rejected = play("jazz", SPOT, 30);
        Event repeated = play("jazz", SPOT, 30);
        assertThat(apply(
                        rejected,
                        new Event.Review(rejected.play().id(), "jazz", true, null, NOON),
                        repeated,
                        repeated,
                        play("jazz", SPOT, 0),
                        play("rock", SPOT, 30),
                        play("jazz", SONG, 30),
                        play("jazz", SPOT, 30)))
                .isEmpty();
        restart();
        assertThat(apply(play("jazz", SPOT, 30), play("jazz", SPOT, 30)))
                .containsExactly("spot aired 3 times on jazz on 2026-03-27 (UTC), more than 2");
    }

    @Test
    void tellsOfTooFewPlaysOnceEachWholeLocalDayIsOver() throws IOException {
        subscribe("{'tracks': ['spot'], 'daily': {'fewerThan': 2, 'zone': 'Europe/Berlin'}}");
        assertThat(judge("2026-03-28T23:14:00Z")).isEmpty();
        apply(spotAt("2026-03-28T22:59:50Z"), spotAt("2026-03-28T23:00:00Z"), spotAt("2026-03-29T21:59:00Z"));
        assertThat(judge("2026-03-28T23:15:00Z"))
                .containsExactly("spot aired 1 time on 2026-03-28 (Europe/Berlin), fewer than 2");
        restart();
        // Summer time makes the 29th end at 22:00 UTC.
        assertThat(judge("2026-03-29T22:15:00Z")).isEmpty();
        assertThat(judge("2026-03-30T22:15:00Z"))
                .containsExactly("spot aired 0 times on 2026-03-30 (Europe/Berlin), fewer than 2");
        assertThat(judge("2026-06-01T00:00:00Z")).hasSize(7);
        assertThat(memory.keysUnder(DailyCount.PREFIX))
                .singleElement()
                .asString()
                .endsWith("judged");
        rules.set("test", null);
        rules.forgetRemoved();
        assertThat(memory.keysUnder(DailyCount.PREFIX)).isEmpty();
    }

    private static Event spotAt(String start) {
        return play("jazz", SPOT, Instant.parse(start), 30, 1, false);
    }

    private void check(String rule, Event wanted, Event... unwanted) throws IOException {
        subscribe(rule);
        assertThat(apply(wanted)).as(rule).hasSize(1);
        assertThat(apply(unwanted)).as(rule).isEmpty();
    }

    @Test
    void groupsOfStationsFollowTheStationList() throws IOException {
        subscribe("{'stationTags': ['université'], 'countries': ['France']}");
        rules.set(new Station("jazz", "http://localhost/", null, null, "FR", List.of("Universite")));
        rules.set(new Station("rock", "http://localhost/", null, null, "BE", List.of("Universite")));
        rules.set(new Station("pop", "http://localhost/", null, null, "FR", List.of()));
        assertThat(apply(DOWN, play("rock", SONG, 9), play("pop", SONG, 9), play("unknown", SONG, 9)))
                .singleElement()
                .asString()
                .startsWith("jazz is down");

        rules.set(Fixtures.station("jazz", "http://localhost/", null));
        assertThat(apply(DOWN)).isEmpty();
    }

    @Test
    void aReportIsOrderedOnceAnHourAfterEachPeriodAndAfterAnOutage() throws IOException {
        subscribe("{'report': {'every': 'week', 'zone': 'Europe/London'}}");
        assertThat(apply(play("jazz", SONG, 200), DOWN)).isEmpty();
        // The clocks went forward on the 29th, so that week ended at 23:00 UTC.
        assertThat(judge("2026-03-29T23:59:00Z")).isEmpty();
        assertThat(judge("2026-03-30T00:01:00Z")).containsExactly("Report test, 2026-03-23 to 2026-03-29");
        restart();
        assertThat(judge("2026-03-30T09:00:00Z")).isEmpty();
        assertThat(judge("2026-04-15T00:00:00Z"))
                .containsExactly("Report test, 2026-03-30 to 2026-04-05", "Report test, 2026-04-06 to 2026-04-12");

        subscribe("{'report': {'every': 'month', 'zone': 'UTC'}}");
        assertThat(judge("2026-05-01T02:00:00Z")).containsExactly("Report test, 2026-04-01 to 2026-04-30");
    }

    @Test
    void aDailyCountThatWasAddedByAnEditDoesNotJudgeTheDaysBefore() throws IOException {
        subscribe("{'tracks': ['spot'], 'daily': {'fewerThan': 1, 'zone': 'UTC'}}");
        rules.set(
                "test",
                new Subscription(
                        "test",
                        subscription.target(),
                        subscription.rule(),
                        NOON,
                        0,
                        0,
                        null,
                        Instant.parse("2026-04-02T12:00:00Z")));

        assertThat(judge("2026-04-04T01:00:00Z")).singleElement().asString().contains("2026-04-03");
    }

    private void subscribe(String json) throws IOException {
        Rule rule = Json.MAPPER.readValue(json.replace('\'', '"'), Rule.class);
        rule.check();
        subscription =
                new Subscription("test", Target.slack("http://localhost/"), rule, NOON, offset, offset, null, null);
        rules.set("test", Subscription.decode(subscription.encode()));
    }

    private void restart() {
        stored.addAll(memory.takeChanges());
        memory = new RuleMemory();
        stored.forEach(record -> memory.load(record.key(), record.value()));
        rules = new Rules(memory);
        rules.set("test", subscription);
    }

    private List<String> apply(Event... events) {
        List<String> summaries = new ArrayList<>();
        for (Event event : events) {
            rules.apply(event, event.encode(), offset++, NOON, NOON)
                    .forEach(delivery -> summaries.add(delivery.summary()));
        }
        return summaries;
    }

    private List<String> judge(String now) {
        return rules.judgeDays(Instant.parse(now)).stream()
                .map(Delivery::summary)
                .toList();
    }
}
