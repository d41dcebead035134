package org.spinwatch.playlog;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.spinwatch.playlog.Recorder.ALL;
import static org.spinwatch.playlog.Recorder.lookAlike;
import static org.spinwatch.playlog.Recorder.play;
import static org.spinwatch.playlog.Recorder.song;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.core.kafka.Bookmark;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.FormatException;

class PlayLogTest extends LogFixture {
    private static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");
    private static final Track SONG = song("song", "Björk", "Owner");
    private static final PlayRecord STARTED = play("fm", SONG, NOON, -1);
    private static final PlayRecord ENDED = play("fm", SONG, NOON, 180);

    private static List<LoggedPlay> all(PlayLog log) {
        return log.plays().page(ALL, LoggedPlays.Rejected.INCLUDE, null, 100).plays();
    }

    @Test
    void aPlaysTwoEventsAreOneRecordWithEveryField() {
        topics.add(STARTED).apply();
        assertThat(log.plays().onAir()).extracting(LoggedPlay::play).containsExactly(STARTED);
        topics.add(ENDED).add(STARTED).apply();
        assertThat(all(log)).extracting(LoggedPlay::play).containsExactly(ENDED);
        assertThat(log.plays().onAir()).isEmpty();
    }

    @Test
    void aRejectionOutlastsThePlaysEndUntilItIsRestored() {
        topics.add(STARTED).review(STARTED, true).add(ENDED).apply();
        assertThat(all(log)).containsExactly(new LoggedPlay(ENDED, true, "A note", Instant.EPOCH));
        assertThat(log.airplay().byTrack(ALL)).isEmpty();
        topics.review(ENDED, false).apply();
        assertThat(log.airplay().byTrack(ALL)).containsExactly(new AirplayTotals.Total<>(SONG, 1, 180));
    }

    @Test
    void aLookAlikeNeverCountsUntilItIsRestoredAndKeepsItsDifferences() {
        PlayRecord alike = lookAlike(ENDED, 170, 180);

        topics.add(STARTED).add(alike).apply();
        assertThat(log.airplay().byTrack(ALL))
                .as("before its rejection has been read")
                .isEmpty();
        topics.add(alike.rejection().orElseThrow()).apply();
        assertThat(all(log)).containsExactly(new LoggedPlay(alike, true, alike.setAside(), alike.end()));

        topics.review(alike, false).apply();
        assertThat(all(log)).extracting(LoggedPlay::play).containsExactly(alike.withSetAside(null));
        assertThat(log.airplay().byTrack(ALL)).containsExactly(new AirplayTotals.Total<>(SONG, 1, 180));
    }

    @Test
    void aLookAlikeCannotBeRestoredWhileItsAiringCountsAsAnotherRecordings() {
        PlayRecord alike = lookAlike(ENDED, 0, 9);
        PlayRecord real = play("fm", song("real", null, null), NOON.minusSeconds(1), 180).toBuilder()
                .masked(false)
                .build();
        PlayRecord jingle = play("fm", song("jingle", null, null), NOON, 5).toBuilder()
                .masked(false)
                .build();
        topics.add(alike)
                .add(play("fm", song("bed", null, null), NOON, 180))
                .add(jingle)
                .apply();
        LoggedPlay logged = log.plays().find(alike.id()).orElseThrow();
        assertThat(log.plays().obstacleToRestoring(logged)).isEmpty();

        topics.add(real).apply();
        assertThat(log.plays().obstacleToRestoring(logged)).get().asString().contains("reject play " + real.id());

        topics.review(real, true).apply();
        assertThat(log.plays().obstacleToRestoring(logged)).isEmpty();
    }

    @Test
    void eachKindOfRejectedPlayIsListedApart() {
        PlayRecord alike = lookAlike(play("a", SONG, NOON, 30), 0, 9);
        PlayRecord doubtful = play("b", SONG, NOON, 30).withSetAside("It came first.");
        PlayRecord confirmed = play("c", SONG, NOON, 30).withSetAside("It came first.");
        topics.add(alike)
                .add(doubtful)
                .add(confirmed)
                .review(confirmed, true)
                .add(ENDED)
                .apply();

        Map.of(
                        LoggedPlays.Rejected.LOOK_ALIKE,
                        "a",
                        LoggedPlays.Rejected.DOUBTFUL,
                        "b",
                        LoggedPlays.Rejected.REVIEWED,
                        "c")
                .forEach((kind, station) -> assertThat(
                                log.plays().page(ALL, kind, null, 9).plays())
                        .extracting(logged -> logged.play().station(), LoggedPlay::rejectedAs)
                        .containsExactly(tuple(station, kind)));
    }

    @Test
    void aLogOfVersionFourLearnsWhichOfItsRejectedPlaysWereSetAside(@TempDir Path folder) throws Exception {
        Path old = folder.resolve("old.db");
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + old);
                Sql sql = new Sql(connection)) {
            for (String script : List.of("schema.sql", "upgrade-2.sql", "upgrade-3.sql", "upgrade-4.sql")) {
                LogDatabase.script(sql, script);
            }
            sql.run("PRAGMA user_version = 4");
            sql.run("INSERT INTO stations (n, id) VALUES (1, 'fm')");
            sql.run("INSERT INTO aired " + TrackTables.COLUMNS, TrackTables.values(SONG));
            sql.run("""
                    INSERT INTO plays (id, station, track, start, until, rejected, note, reviewed) VALUES
                        ('aside', 1, 1, 3000, 4000, 1, 'It came first.', 4000),
                        ('rejected', 1, 1, 2000, 3000, 1, 'A cover', 9000),
                        ('counts', 1, 1, 1000, 2000, 0, NULL, NULL)""");
        }

        try (PlayLog upgraded = new PlayLog(old)) {
            assertThat(all(upgraded))
                    .extracting(
                            LoggedPlay::rejectedAs,
                            LoggedPlay::note,
                            logged -> logged.play().setAside())
                    .containsExactly(
                            tuple(LoggedPlays.Rejected.DOUBTFUL, "It came first.", "It came first."),
                            tuple(LoggedPlays.Rejected.REVIEWED, "A cover", null),
                            tuple(null, null, null));
        }
    }

    @Test
    void aBatchThatFailsLeavesNeitherRowsNorOffsets() {
        topics.add(STARTED).apply();
        try (LogDatabase database = new LogDatabase(file)) {
            database.write(sql -> sql.run(
                    "CREATE TRIGGER fault BEFORE INSERT ON offsets BEGIN SELECT raise(ABORT, 'disk full'); END"));
            assertThatThrownBy(() -> topics.add(ENDED).apply()).hasMessageContaining("disk full");
        }
        assertThat(all(log)).extracting(LoggedPlay::play).containsExactly(STARTED);
        assertThat(Bookmark.offsets(log.bookmarks())).isEqualTo(Map.of(new TopicPartition(Topics.PLAYS, 0), 1L));
    }

    @Test
    void aSlowerWriterOfTheSameFileUndoesNothing() {
        topics.add(ENDED).review(ENDED, true).review(ENDED, false).apply();
        try (PlayLog other = new PlayLog(file)) {
            other.apply(topics.records.subList(0, 2));
            assertThat(all(other)).singleElement().matches(logged -> !logged.rejected());
            assertThat(Bookmark.offsets(other.bookmarks())).containsValue(3L);
        }
    }

    @Test
    void recordsThatCannotBeReadAreCountedAndTheRestGoIn() {
        topics.add(Topics.PLAYS, "fm", "junk".getBytes(UTF_8))
                .add(Topics.HEALTH, null, null)
                .add(Topics.CATALOG, "song", new byte[3])
                .add(Topics.STATIONS, null, null)
                .add(ENDED)
                .apply();
        assertThat(all(log)).hasSize(1);
        assertThat(log.unreadableEvents()).isEqualTo(2);
    }

    @Test
    void aRecordThatIsTooNewStopsTheLogBeforeIt() {
        topics.add(STARTED).apply();
        String newer = new String(new Event.Played(ENDED).encode(), UTF_8).replace("play.ended", "play.paused");

        assertThatThrownBy(topics.add(Topics.PLAYS, "fm", newer.getBytes(UTF_8))::apply)
                .hasMessageContainingAll("too new", "Upgrade Spinwatch");

        assertThat(Bookmark.offsets(log.bookmarks())).containsValue(1L);
        assertThat(log.unreadableEvents()).isZero();
    }

    @Test
    void whatAnEarlierReleasePassedOverAsTooNewIsReadAgainAndNothingIsDoubled() {
        PlayRecord later = play("fm", SONG, NOON.plusSeconds(600), 180);
        topics.add(STARTED)
                .add(Topics.PLAYS, "fm", new byte[1])
                .add(later)
                .review(later, true)
                .review(later, false)
                .apply();
        String cause = FormatException.unknownType("an event", "play.ended").getMessage();
        log.database().write(sql -> sql.run("UPDATE set_aside SET cause = ?", cause));
        topics.records.set(1, new ConsumerRecord<>(Topics.PLAYS, 0, 1, "fm", new Event.Played(ENDED).encode()));

        log.rewindToTooNew();
        assertThat(Bookmark.offsets(log.bookmarks())).containsValue(1L);
        log.apply(topics.records);

        assertThat(all(log)).extracting(LoggedPlay::play).containsExactly(later, ENDED);
        assertThat(log.airplay().byTrack(ALL)).containsExactly(new AirplayTotals.Total<>(SONG, 2, 360));
        assertThat(log.unreadableEvents()).isZero();
    }

    @Test
    void correctionsReachPastPlaysButOtherAudioUnderTheSameIdDoesNot() {
        Track corrected = Fixtures.track("song", "Right", "Björk", null, null, "GBAAA2600001", "Heir", null, 200);
        topics.add(SONG).add(ENDED).add(corrected).apply();
        assertThat(all(log).get(0).play().track()).isEqualTo(corrected);
        assertThat(log.airplay().byTrack(new PlayFilter(ALL.period(), null, null, "BJORK", " heir", null, null)))
                .hasSize(1);
        topics.add(Track.bare("song", 31)).apply();
        assertThat(all(log).get(0).play().track()).isEqualTo(SONG);
        topics.add(Topics.CATALOG, "song", null).apply();
        assertThat(all(log).get(0).play().track()).isEqualTo(SONG);
        assertThat(log.tracks().find("song")).isEmpty();
    }

    @Test
    void theCatalogueIsPagedAndSearchedAsPlainText() {
        topics.add(song("a", "100% Pure", null))
                .add(song("b/é", "Björk", null))
                .add(song("c", "ガガ", null))
                .apply();
        Tracks.Page first = log.tracks().page(null, null, 2);
        assertThat(first.total()).isEqualTo(3);
        assertThat(log.tracks().page(null, first.next(), 2).tracks())
                .extracting(Track::id)
                .containsExactly("c");
        assertThat(log.tracks().page("%", null, 9).tracks())
                .extracting(Track::id)
                .containsExactly("a");
        assertThat(log.tracks().page("title bjork", null, 9).tracks())
                .extracting(Track::id)
                .containsExactly("b/é");
        assertThat(log.tracks().page("' OR 1=1 --", null, 9).tracks()).isEmpty();
    }

    @Test
    void theFeedResumesAfterAnyEventAndKnowsWhenItCannot() {
        RecentEvents feed = log.feed();
        RecentEvents.Position before = feed.end();
        topics.add(STARTED).add(Event.Health.up("fm", NOON)).add(ENDED).apply();
        List<RecentEvents.Entry> entries = feed.after(before);
        assertThat(entries)
                .extracting(RecentEvents.Entry::type)
                .containsExactly("station.up", "play.started", "play.ended");
        for (int i = 0; i < entries.size(); i++) {
            assertThat(feed.after(
                            RecentEvents.Position.parse(entries.get(i).next().text())))
                    .isEqualTo(entries.subList(i + 1, 3));
        }
        assertThat(feed.reaches(before)).isTrue();
        log.apply(List.of(new ConsumerRecord<>(Topics.PLAYS, 0, 500_000, "fm", new Event.Played(ENDED).encode())));
        assertThat(feed.reaches(before)).isFalse();
    }

    @Test
    void aNewerOrCorruptFileIsRefusedAsSuch() throws Exception {
        try (LogDatabase database = new LogDatabase(file)) {
            database.write(sql -> sql.run("PRAGMA user_version = " + (LogDatabase.VERSION + 1)));
        }
        assertThatThrownBy(() -> new PlayLog(file)).hasMessageContainingAll(file.toString(), "too new");
        log.close();
        Files.writeString(file, "not a database".repeat(100));
        assertThatThrownBy(() -> new PlayLog(file)).hasMessageContainingAll(file.toString(), "corrupt", "rebuilt");
    }
}
