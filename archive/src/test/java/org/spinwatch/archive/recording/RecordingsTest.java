package org.spinwatch.archive.recording;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.archive.Site.RATE;
import static org.spinwatch.archive.Site.hiss;
import static org.spinwatch.archive.Site.tune;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.archive.Site;
import org.spinwatch.archive.rescan.Rescan;
import org.spinwatch.archive.rescan.RescanJobs;
import org.spinwatch.archive.rescan.RescanScope;
import org.spinwatch.archive.rescan.Rescanned;
import org.spinwatch.archive.store.Block;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.broker.TestBroker;
import org.spinwatch.catalog.Uploads;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.Fixtures;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Stations;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.time.Period;
import org.spinwatch.core.time.Span;
import org.spinwatch.core.time.Stretch;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.LoggedPlays;
import org.spinwatch.playlog.PlayFilter;

class RecordingsTest {
    private static final Instant THEN = Instant.parse("2020-03-02T12:44:00Z");
    private static final Period ALWAYS = Period.parse(null, null, ZoneOffset.UTC);
    private static final float[] SONG = tune(1, 40);
    private static final float[] SPOT = tune(2, 10);
    private static final Recordings.Listener STRICT = (recording, cause) -> {
        throw new AssertionError(cause);
    };

    @TempDir
    static Path folder;

    private static Site site;
    private static KeptAudio kept;
    private static LogKeeper keeper;

    @BeforeAll
    static void start() throws IOException {
        site = new Site(folder.resolve("data"));
        addTrack("song", SONG);
        addTrack("spot", SPOT);
        kept = new KeptAudio(site.cluster);
        keeper = LogKeeper.caughtUp(site.cluster, site.data);
    }

    @AfterAll
    static void stop() {
        keeper.close();
        kept.close();
        site.close();
    }

    private static void addTrack(String id, float[] audio) throws IOException {
        Uploads.add(site.cluster, site.data, Site.wav(folder.resolve(id + ".wav"), audio), id + ".wav", null);
    }

    /** The seconds from {@code from} to {@code to} of what aired, as a logger would name them. */
    private static Recording file(String station, float[] aired, int from, int to) throws IOException {
        String name = station + "-" + THEN.plusSeconds(from).toString().replace(":", "") + ".wav";
        short[] samples = Audio.toPcm(Arrays.copyOfRange(aired, from * RATE, to * RATE));
        Encoding.WAV.at(RATE, 1, 0).write(folder.resolve(name), samples, RATE, Tags.NONE);
        return Recording.of(folder.resolve(name));
    }

    private static Recorded add(String station, Recordings.Listener listener, Recording... files)
            throws InterruptedException {
        return new Recordings(site.cluster, site.data, station, null, ZoneOffset.UTC, listener)
                .add(List.of(files), null);
    }

    private static double second(Instant time) {
        return Duration.between(THEN, time).toMillis() / 1000.0;
    }

    /** Each play as its track, and its start and end to the nearest five seconds. */
    private static List<String> plays(String station) {
        keeper.syncPlays();
        List<String> plays = new ArrayList<>();
        keeper.log().plays().each(PlayFilter.of(ALWAYS).onStation(station), LoggedPlays.Rejected.EXCLUDE, logged -> {
            PlayRecord play = logged.play();
            plays.add(play.track().id() + " " + 5 * Math.round(second(play.start()) / 5) + "-"
                    + 5 * Math.round(second(play.end()) / 5) + (play.rescanned() ? "" : " live"));
        });
        return plays;
    }

    private static List<Span> gaps(String station, int from, int to) {
        keeper.syncPlays();
        return keeper.log().stations().gaps(station, span(from, to), Instant.EPOCH);
    }

    private static Span span(int from, int to) {
        return new Span(THEN.plusSeconds(from), THEN.plusSeconds(to));
    }

    private static void assertStoredOnce(String station, double seconds) {
        assertThat(TestBroker.records(site.cluster, Topics.KEPT_AUDIO).stream()
                        .filter(record -> record.key().equals(station))
                        .mapToDouble(
                                record -> Block.decode(record.value()).stretch().seconds())
                        .sum())
                .isCloseTo(seconds, within(0.1));
    }

    @Test
    void aSongAcrossFilesIsOnePlayInWhateverOrderTheyCome() throws Exception {
        float[] aired = Audio.join(hiss(10), SONG, hiss(10), SPOT, hiss(10));
        Recording first = file("any", aired, 0, 22);
        Recording middle = file("any", aired, 20, 38);
        Recording last = file("any", aired, 38, 80);

        assertThat(add("any", STRICT, last).added()).isEqualTo(2);
        assertThat(gaps("any", -10, 90)).containsExactly(span(-10, 38), span(80, 90));
        add("any", STRICT, first);
        assertThat(plays("any")).containsExactly("song 10-50", "spot 60-70");
        assertThat(gaps("any", 0, 80)).containsExactly(span(22, 38));

        assertThat(add("any", STRICT, last, middle, first))
                .extracting(Recorded::files, Recorded::audioSeconds, Recorded::added)
                .containsExactly(1, 16.0, 0);
        assertThat(add("any", STRICT, first, middle, last)).isEqualTo(new Recorded(0, 0, 0, 0, List.of()));
        assertThat(plays("any")).containsExactly("song 10-50", "spot 60-70");
        assertThat(gaps("any", 0, 80)).isEmpty();
        assertStoredOnce("any", 80);
        assertThat(kept.evidence("any", Stretch.ALWAYS).get("any"))
                .singleElement()
                .satisfies(evidence -> assertThat(evidence.seconds()).isBetween(69.0, 73.0));
        assertThat(keeper.log().stations().find("any").orElseThrow().state()).isEqualTo("recorded");
    }

    @Test
    void aRecordingClosesAGapOfAStreamThatLagsBehindIt() throws Exception {
        // By the logger's clock. The stream is 20 s later, and was away from 50 to 150 by its own.
        float[] aired = Audio.join(hiss(10), SONG, hiss(20), SPOT, hiss(55), SPOT, hiss(55));
        new Stations(site.cluster).put(List.of(Fixtures.station("live", "http://127.0.0.1:1/", null)));
        site.send(
                Event.Health.up("live", THEN),
                Site.played("live", Track.bare("song", 40), THEN.plusSeconds(30), 20),
                Event.Health.gap("live", THEN.plusSeconds(50), THEN.plusSeconds(150)),
                Site.played("live", Track.bare("spot", 10), THEN.plusSeconds(155), 10),
                Event.Health.down("live", THEN.plusSeconds(200), "it ended"));

        assertThat(add("live", STRICT, file("live", aired, 0, 200)).audioSeconds())
                .isEqualTo(100);

        assertThat(plays("live")).hasSize(3).endsWith("spot 70-80", "spot 155-165 live");
        assertThat(gaps("live", 0, 200)).isEmpty();
        assertStoredOnce("live", 100);
    }

    @Test
    void whatACrashOrAStopCutShortIsTakenUpWithoutARepeat() throws Exception {
        float[] late = tune(3, 10);
        float[] aired =
                Audio.join(late, SPOT, new float[750 * RATE], SONG, new float[140 * RATE], SONG, late, hiss(10));
        Recording file = file("long", aired, 0, 1010);
        Recordings.Listener crash = new Recordings.Listener() {
            @Override
            public void failed(Recording recording, String cause) {
                STRICT.failed(recording, cause);
            }

            @Override
            public void progress(double share) {
                if (share > 0.95) {
                    throw new IllegalStateException("crash");
                }
            }
        };
        assertThatThrownBy(() -> add("long", crash, file)).hasMessage("crash");
        assertThat(plays("long"))
                .as("what was begun before the last step ended")
                .containsExactly("spot 10-20", "song 770-810");

        add("long", STRICT, file);
        assertThat(plays("long")).containsExactly("spot 10-20", "song 770-810", "song 950-990");
        assertThat(gaps("long", 0, 1010)).isEmpty();
        assertStoredOnce("long", 1010);

        addTrack("late", late);
        RescanScope scope = new RescanScope("long", ALWAYS.from(), ALWAYS.to(), ALWAYS.zone(), Set.of("late"), false);
        try (RescanJobs jobs = new RescanJobs(site.cluster, kept.offsets())) {
            Rescan stopped = new Rescan(site.cluster, scope, play -> jobs.stop(), share -> {});
            assertThatThrownBy(() -> stopped.run(site.data)).hasMessageContaining("told to stop");
        }
        assertThat(new Rescan(site.cluster, null, play -> {}, share -> {}).run(site.data))
                .extracting(Rescanned::audioSeconds, Rescanned::added, Rescanned::known)
                .containsExactly(1010.0, 2, 0);
        assertThat(plays("long")).hasSize(5).startsWith("late 0-10").endsWith("late 990-1000");
    }
}
