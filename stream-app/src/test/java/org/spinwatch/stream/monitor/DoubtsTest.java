package org.spinwatch.stream.monitor;

import static java.time.temporal.ChronoUnit.MILLIS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.core.model.EventType.PLAY_ENDED;
import static org.spinwatch.core.model.EventType.PLAY_REJECTED;
import static org.spinwatch.core.model.EventType.PLAY_STARTED;
import static org.spinwatch.stream.monitor.TwoTunes.LONG;
import static org.spinwatch.stream.monitor.TwoTunes.RATE;
import static org.spinwatch.stream.monitor.TwoTunes.SHORT;
import static org.spinwatch.stream.monitor.TwoTunes.at;
import static org.spinwatch.stream.monitor.TwoTunes.chunks;
import static org.spinwatch.stream.monitor.TwoTunes.ended;
import static org.spinwatch.stream.monitor.TwoTunes.otherMusic;
import static org.spinwatch.stream.monitor.TwoTunes.part;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Chunk.Doubt;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.fingerprint.synth.Audio;

/** Plays in audio that a server may have sent to this listener alone. */
class DoubtsTest {
    private final TwoTunes studio = new TwoTunes();

    @Test
    void anAdvertThatOpensAConnectionIsNeverAnnouncedAndIsRejectedWithTheReason() {
        List<Event> events = studio.monitor(fresh(1, 0, part(SHORT, 0, 15), otherMusic(50)));

        assertThat(events).extracting(Event::type).containsExactly(PLAY_ENDED, PLAY_REJECTED);
        PlayRecord play = ended(events).get(0);
        assertThat(play.setAside()).contains("new connection");
        assertThat(events.get(1)).isEqualTo(new Event.Review(play.id(), "jazz", true, play.setAside(), play.end()));
        assertThat(Event.decode(events.get(0).encode())).isEqualTo(events.get(0));
    }

    @Test
    void soAreTheAdvertsThatFollowItButNotOneThatAirsLater() {
        List<PlayRecord> plays = ended(studio.monitor(fresh(1, 0, otherMusic(3), SHORT, SHORT, otherMusic(9), SHORT)));

        assertThat(plays.stream().sorted(Comparator.comparing(PlayRecord::start)))
                .extracting(play -> play.setAside() != null)
                .containsExactly(true, true, false);
    }

    @Test
    void anAdvertThatStartsWellAfterTheConnectionIsAnnouncedAndCounts() {
        assertThat(studio.monitor(fresh(1, 0, otherMusic(12), SHORT)))
                .extracting(Event::type)
                .containsExactly(PLAY_STARTED, PLAY_ENDED);
    }

    @Test
    void aPlayThatOutlastsAnyAdvertIsAnnouncedLateAndCounts() {
        assertThat(studio.monitor(fresh(1, 0, LONG))).extracting(Event::type).containsExactly(PLAY_STARTED, PLAY_ENDED);
    }

    @Test
    void theEndOfASongCountsAndAClipOfItDoesNot() {
        studio.tracks.put("long", Fixtures.track("long", "Long", "Band", null, null, null, null, "Music", 90));

        assertThat(studio.monitor(fresh(1, 0, part(LONG, 75, 90))))
                .extracting(Event::type)
                .containsExactly(PLAY_STARTED, PLAY_ENDED);
        assertThat(studio.monitor(fresh(1, 0, part(LONG, 20, 35))))
                .extracting(Event::type)
                .containsExactly(PLAY_STARTED, PLAY_ENDED, PLAY_REJECTED);
    }

    @ParameterizedTest
    @CsvSource({"0, 15", "10, 15", "25, 8"})
    void theSongThatAnAdvertInterruptsStaysOnePlay(int outage, int advert) {
        List<Chunk> chunks = new ArrayList<>(chunks(1, 0, part(LONG, 0, 30)));
        float[] adverts = part(Audio.join(SHORT, SHORT), 0, advert);
        chunks.addAll(fresh(2, 30 + outage, adverts, part(LONG, 30 + outage + advert, 90), otherMusic(5)));

        List<PlayRecord> plays = ended(studio.monitor(chunks));

        assertThat(plays)
                .filteredOn(play -> play.setAside() == null)
                .singleElement()
                .satisfies(song -> {
                    assertThat(song.track().id()).isEqualTo("long");
                    assertThat(song.start()).isCloseTo(at(0), within(1000, MILLIS));
                    assertThat(song.end()).isCloseTo(at(90), within(1000, MILLIS));
                });
        assertThat(plays).hasSizeGreaterThan(1);
    }

    @ParameterizedTest
    @CsvSource({"10, 0, 10", "10, 2, 12", "5, 1, 6", "10, 1, 0", "3, 1, 0"})
    void anAdvertIsSetAsideThoughItsConnectionBreaksAndTheNextHasItToo(int heard, int outage, int resumesAt) {
        List<Chunk> chunks = new ArrayList<>(fresh(1, 0, part(SHORT, 0, heard)));
        chunks.addAll(fresh(2, heard + outage, part(SHORT, resumesAt, 18), otherMusic(50)));

        List<Event> events = studio.monitor(chunks);

        assertThat(events).extracting(Event::type).doesNotContain(PLAY_STARTED);
        assertThat(ended(events)).isNotEmpty().allMatch(play -> play.setAside() != null);
    }

    @Test
    void aPlayCountsThatWasHeardBeyondDoubtBeforeAConnectionBroke() {
        List<Chunk> chunks = new ArrayList<>(fresh(1, 0, part(LONG, 0, 50)));
        chunks.addAll(fresh(2, 52, part(LONG, 52, 58), otherMusic(50)));

        assertThat(ended(studio.monitor(chunks))).singleElement().matches(play -> play.setAside() == null);
    }

    @Test
    void whatLiesWhollyInARushOrAFileIsSetAside() {
        List<Chunk> air = chunks(1, 0, otherMusic(10), SHORT, otherMusic(5));

        assertThat(ended(studio.monitor(
                        doubted(air, second -> second >= 10 && second < 31 ? Doubt.RUSHED : Doubt.NONE))))
                .singleElement()
                .satisfies(play -> assertThat(play.setAside()).contains("faster"));
        assertThat(ended(studio.monitor(
                        doubted(air, second -> second >= 10 && second < 15 ? Doubt.RUSHED : Doubt.NONE))))
                .singleElement()
                .satisfies(play -> assertThat(play.setAside()).isNull());
        assertThat(ended(studio.monitor(doubted(air, second -> Doubt.FILE))))
                .singleElement()
                .satisfies(play -> assertThat(play.setAside()).contains("file"));
    }

    @Test
    void soIsTheSecondOfAFloodThatCameBeforeItsDoubt() {
        List<Chunk> air = new ArrayList<>(doubted(
                chunks(1, 0, otherMusic(10), part(SHORT, 0, 1), new float[RATE / 10]),
                second -> second == 11 ? Doubt.RUSHED : Doubt.NONE));
        air.addAll(fresh(2, 16, otherMusic(50)));

        assertThat(ended(studio.monitor(air)))
                .singleElement()
                .satisfies(play -> assertThat(play.setAside()).contains("faster"));
    }

    @ParameterizedTest
    @ValueSource(ints = {7, 30, 50, 70})
    void anAdvertThatAirsAsTheStationConnectsCountsOnceItsAudioIsConfirmed(int verdictAt) {
        List<Event> events = studio.monitor(confirmed(verdictAt, 2.5, fresh(1, 0, part(SHORT, 8, 20), otherMusic(70))));

        assertThat(events).extracting(Event::type).containsExactly(PLAY_STARTED, PLAY_ENDED);
        assertThat(ended(events).get(0).setAside()).isNull();
    }

    @ParameterizedTest
    @ValueSource(ints = {22, 50})
    void theListenersAdvertBeforeConfirmedAudioIsStillSetAsideAndThePlayAfterItCounts(int verdictAt) {
        // Only the first connection had the advert, so the two agree from its very end.
        List<Event> events = studio.monitor(
                confirmed(verdictAt, 14.8, fresh(1, 0, part(SHORT, 0, 15), part(LONG, 70, 90), otherMusic(50))));

        assertThat(ended(events))
                .extracting(play -> play.track().id(), play -> play.setAside() != null)
                .containsExactlyInAnyOrder(tuple("short", true), tuple("long", false));
        assertThat(events).filteredOn(event -> event.type() == PLAY_STARTED).hasSize(1);
    }

    @Test
    void whatWasConfirmedOfOneConnectionSaysNothingOfTheNext() {
        List<Chunk> chunks = new ArrayList<>(confirmed(7, 2, fresh(1, 0, otherMusic(20))));
        // Its first 9 s repeat what was heard, so that it has no opening left.
        chunks.addAll(fresh(2, 11, otherMusic(9), part(SHORT, 0, 15), otherMusic(50)));
        chunks.addAll(fresh(3, 90, part(SHORT, 0, 15), otherMusic(50)));

        assertThat(ended(studio.monitor(chunks))).hasSize(2).allMatch(play -> play.setAside() != null);
    }

    @Test
    void anAdvertThatGoesOnInTheNextConnectionIsNotClearedByTheLiveAudioInBetween() {
        List<Chunk> chunks = new ArrayList<>(confirmed(11, 8, fresh(1, 0, part(SHORT, 0, 8), otherMusic(4))));
        chunks.addAll(confirmed(12, 8, fresh(2, 12, part(SHORT, 12, 20), otherMusic(50))));

        assertThat(ended(studio.monitor(chunks))).isNotEmpty().allMatch(play -> play.setAside() != null);
    }

    @Test
    void aPlayWaitsOnlySoLongForAVerdictAndIsUnfinishedMeanwhile() {
        List<Chunk> chunks = fresh(1, 0, SHORT, otherMusic(75));
        List<Event> events = new ArrayList<>();
        StationMonitor monitor = new StationMonitor("jazz", studio.catalog, events::add);

        chunks.subList(0, 85).forEach(monitor::accept);
        assertThat(events).isEmpty();
        assertThat(monitor.unfinished()).hasSize(1);

        chunks.subList(85, 95).forEach(monitor::accept);
        assertThat(events).extracting(Event::type).containsExactly(PLAY_ENDED, PLAY_REJECTED);
        assertThat(monitor.unfinished()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"BAND - Long, true", "Band - Another, false"})
    void theEndOfATrackOfNoKindCountsIfTheStreamNamesIt(String title, boolean counts) {
        List<Chunk> chunks = fresh(1, 0, part(LONG, 60, 90)).stream()
                .map(chunk -> changed(chunk, title, Chunk.UNCONFIRMED))
                .toList();

        assertThat(ended(studio.monitor(chunks))).singleElement().matches(play -> (play.setAside() == null) == counts);
    }

    @ParameterizedTest
    @CsvSource({"12, 99", "40, 99", "12, 50", "40, 50", "12, 7"})
    void aCrashWhileAPlayIsHeldBackChangesNothing(int crashAt, int verdictAt) {
        List<Chunk> chunks = confirmed(verdictAt, 2, fresh(1, 0, SHORT, otherMusic(35)));
        short[] heard = Audio.toPcm(Audio.join(SHORT, otherMusic(35)));
        List<Event> events = new ArrayList<>();
        StationMonitor before = new StationMonitor("jazz", studio.catalog, events::add);
        chunks.subList(0, crashAt).forEach(before::accept);

        StationMonitor after = new StationMonitor("jazz", studio.catalog, events::add);
        after.restore(before.save(), new RecentAudio() {
            @Override
            public void add(long position, int length, long keepFrom) {}

            @Override
            public short[] read(long from, long to) {
                return Arrays.copyOfRange(heard, (int) from, (int) to);
            }

            @Override
            public void clear() {}
        });
        chunks.subList(crashAt, chunks.size()).forEach(after::accept);
        after.finish();

        assertThat(events).hasSize(2).isEqualTo(studio.monitor(chunks));
    }

    /** A connection as ingest marks one of which it knows nothing. */
    private static List<Chunk> fresh(long connection, double second, float[]... parts) {
        return doubted(
                chunks(connection, second, parts),
                at -> at < 8 ? Doubt.OPENING : at < 45 ? Doubt.AFTER_OPENING : Doubt.NONE);
    }

    private static List<Chunk> doubted(List<Chunk> chunks, LongFunction<Doubt> bySecond) {
        return chunks.stream()
                .map(chunk -> new Chunk(
                        RATE,
                        chunk.connection(),
                        chunk.position(),
                        chunk.time(),
                        null,
                        chunk.samples(),
                        bySecond.apply(chunk.position() / RATE),
                        Chunk.UNCONFIRMED))
                .toList();
    }

    /** The same once a second connection has shown, at one second of this one, that it was live from another. */
    private static List<Chunk> confirmed(int at, double liveFrom, List<Chunk> chunks) {
        return chunks.stream()
                .map(chunk -> {
                    long second = chunk.position() / RATE;
                    boolean tells = second == at || (second > at && chunk.doubt() == Doubt.AFTER_OPENING);
                    return tells ? changed(chunk, null, Math.round(liveFrom * RATE)) : chunk;
                })
                .toList();
    }

    private static Chunk changed(Chunk chunk, String title, long liveFrom) {
        return new Chunk(
                RATE,
                chunk.connection(),
                chunk.position(),
                chunk.time(),
                title,
                chunk.samples(),
                chunk.doubt(),
                liveFrom);
    }
}
