package org.spinwatch.stream.monitor;

import static java.time.temporal.ChronoUnit.MILLIS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.core.model.EventType.GAP;
import static org.spinwatch.core.model.EventType.PLAY_ENDED;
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
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Event.Health;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.fingerprint.synth.Audio;

class StationMonitorTest {
    private final TwoTunes studio = new TwoTunes();

    private List<Event> monitor(List<Chunk> first, List<Chunk> then) {
        return studio.monitor(Stream.concat(first.stream(), then.stream()).toList());
    }

    private static void assertAired(PlayRecord play, String track, double from, double to) {
        assertThat(play.track().id()).isEqualTo(track);
        assertThat(play.start()).isCloseTo(at(from), within(1000, MILLIS));
        assertThat(play.end()).isCloseTo(at(to), within(1000, MILLIS));
    }

    @Test
    void aPlayIsTwoEventsWithOneId() {
        List<Event> events = studio.monitor(chunks(1, 0, otherMusic(7), SHORT, otherMusic(5)));

        assertThat(events).extracting(Event::type).containsExactly(PLAY_STARTED, PLAY_ENDED);
        PlayRecord play = ended(events).get(0);
        assertAired(play, "short", 7, 27);
        assertThat(((Event.Played) events.get(0)).play().id()).isEqualTo(play.id());
    }

    @Test
    void theSizeOfChunksChangesNothing() {
        float[] air = Audio.join(otherMusic(7), SHORT, otherMusic(5));

        assertThat(studio.monitor(TwoTunes.cut(1, 0, 777, air)))
                .hasSize(2)
                .isEqualTo(studio.monitor(chunks(1, 0, air)));
    }

    @Test
    void aTrackStillOnAirAfterFiftySecondsAwayIsOnePlayAndAGap() {
        List<Event> events = monitor(chunks(1, 0, part(LONG, 0, 20)), chunks(2, 70, part(LONG, 70, 90)));

        assertThat(events).contains(Health.gap("jazz", at(20), at(70))).hasSize(3);
        assertAired(ended(events).get(0), "long", 0, 90);
        assertThat(ended(events).get(0).matchedSeconds()).isCloseTo(40, within(3.0));
    }

    @Test
    void aConnectionAfterTheClockWasSetBackIsHeard() {
        List<PlayRecord> plays = ended(
                monitor(chunks(1, 80, otherMusic(10)), chunks(Chunk.repeatingNothing(2), 0, SHORT, otherMusic(5))));

        assertThat(plays).hasSize(1);
        assertAired(plays.get(0), "short", 0, 20);
    }

    @Test
    void aDayAwayEndsThePlayWhereTheAudioStopped() {
        List<PlayRecord> plays = ended(monitor(chunks(1, 0, part(LONG, 0, 20)), chunks(2, 86_400, SHORT)));

        assertThat(plays).hasSize(2);
        assertAired(plays.get(0), "long", 0, 20);
        assertAired(plays.get(1), "short", 86_400, 86_420);
    }

    @Test
    void audioThatAReconnectionRepeatsIsNotHeardTwice() {
        float[] air = Audio.join(otherMusic(3), SHORT, otherMusic(9));
        List<Chunk> again = chunks(2, 1.5, Arrays.copyOfRange(air, 3 * RATE / 2, air.length));

        assertThat(monitor(chunks(1, 0, part(air, 0, 26)), again))
                .hasSize(2)
                .isEqualTo(studio.monitor(chunks(1, 0, air)));
    }

    @Test
    void aClockThatIsSetBackLosesNoAudio() {
        List<PlayRecord> plays = ended(monitor(chunks(1, 3600, otherMusic(5)), chunks(2, 0, otherMusic(4), SHORT)));

        assertThat(plays).singleElement().satisfies(play -> assertAired(play, "short", 4, 24));
    }

    @Test
    void chunksDroppedWithinAConnectionAreAGap() {
        List<Chunk> chunks = chunks(1, 0, otherMusic(12));

        assertThat(monitor(chunks.subList(0, 4), chunks.subList(7, 12)))
                .containsExactly(Health.gap("jazz", at(4), at(7)));
    }

    @Test
    void timesFollowTheChunksWhenTheyDriftFromTheSampleCount() {
        List<Chunk> slewed = chunks(1, 0, new float[400 * RATE], SHORT).stream()
                .map(chunk ->
                        new Chunk(RATE, 1, chunk.position(), at(1.01 * chunk.position() / RATE), null, chunk.samples()))
                .toList();

        List<Event> events = studio.monitor(slewed);

        assertAired(ended(events).get(0), "short", 404, 424.2);
        assertThat(events).noneMatch(event -> event.type() == GAP);
    }

    @Test
    void longSilenceIsDeadAirAndAPauseIsNot() {
        float[] hiss = Audio.noise(1, 20 * RATE, 0.0005);

        assertThat(studio.monitor(
                        chunks(1, 0, otherMusic(3), new float[10 * RATE], otherMusic(4), hiss, otherMusic(2))))
                .containsExactly(Health.deadAir("jazz", at(17)), Health.audioBack("jazz", at(37)));
    }

    @Test
    void aPlayKeepsTheTitleThatStoodForMostOfIt() {
        List<Chunk> titled = chunks(1, 0, SHORT, otherMusic(5)).stream()
                .map(chunk -> new Chunk(
                        RATE,
                        1,
                        chunk.position(),
                        chunk.time(),
                        chunk.position() < 6L * RATE
                                ? "Before"
                                : chunk.position() < 18L * RATE ? "Band - Short" : "After",
                        chunk.samples()))
                .toList();

        assertThat(ended(studio.monitor(titled)))
                .extracting(PlayRecord::streamTitle)
                .containsExactly("Band - Short");
    }

    @Test
    void aPlayKeepsItsMetadataWhenTheTrackIsRemovedMeanwhile() {
        Track asItWas = studio.tracks.get("short");
        List<Event> events = new ArrayList<>();
        StationMonitor monitor = new StationMonitor("jazz", studio.catalog, event -> {
            events.add(event);
            studio.tracks.clear();
        });

        chunks(1, 0, SHORT).forEach(monitor::accept);
        monitor.finish();

        assertThat(ended(events)).extracting(PlayRecord::track).containsExactly(asItWas);
    }
}
