package org.spinwatch.archive.rescan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.spinwatch.archive.Site.hiss;
import static org.spinwatch.archive.Site.tune;

import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.archive.Site;
import org.spinwatch.catalog.Uploads;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.time.Period;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.LoggedPlays;
import org.spinwatch.playlog.PlayFilter;

/** Re-scans beside a live matcher, and beside each other. */
class RescanTest {
    private static final Instant NOON = Instant.parse("2025-03-01T12:00:00Z");
    private static final Period ALWAYS = Period.parse(null, null, ZoneOffset.UTC);
    private static Site site;

    @TempDir
    Path folder;

    @BeforeAll
    static void start(@TempDir Path data) {
        site = new Site(data);
        site.matcher();
    }

    @AfterAll
    static void stop() {
        site.close();
    }

    private void add(String id, float[] audio) throws Exception {
        Uploads.add(site.cluster, site.data, Site.wav(folder.resolve(id + ".wav"), audio), id + ".wav", null);
    }

    private static RescanScope scope(String station, String... tracks) {
        return new RescanScope(station, ALWAYS.from(), ALWAYS.to(), ALWAYS.zone(), Set.of(tracks), false);
    }

    private static void assertRescan(String station, int added, int known) {
        assertThat(new Rescan(site.cluster, scope(station), play -> {}, share -> {}).run(site.data))
                .extracting(Rescanned::added, Rescanned::known)
                .containsExactly(added, known);
    }

    /** A star marks a play that a re-scan added. */
    private static List<String> tracks(String station) {
        List<String> tracks = new ArrayList<>();
        try (LogKeeper keeper = LogKeeper.caughtUp(site.cluster, site.data)) {
            keeper.log()
                    .plays()
                    .each(
                            PlayFilter.of(ALWAYS).onStation(station),
                            LoggedPlays.Rejected.INCLUDE,
                            logged -> tracks.add(
                                    logged.play().track().id() + (logged.play().rescanned() ? "*" : "")));
        }
        return tracks;
    }

    @Test
    void aTrackAddedWhileItAirsIsLeftToTheLiveMatcher() throws Exception {
        float[] song = tune(3, 40);
        short[] aired = Audio.toPcm(Audio.join(song, hiss(60)));
        // Ahead of the clock, so that the audio stays fresh however slow the machine is.
        Instant began = Instant.now().plusSeconds(600).truncatedTo(ChronoUnit.SECONDS);
        site.send(Event.Health.up("now", began));
        site.air("now", began, 0, Arrays.copyOf(aired, 20 * Site.RATE));
        site.awaitMatched("now");
        add("song", song);
        assertRescan("now", 0, 0);
        site.air("now", began, 20, Arrays.copyOfRange(aired, 20 * Site.RATE, aired.length));
        site.awaitMatched("now");
        assertRescan("now", 0, 1);
        assertThat(tracks("now")).containsExactly("song");
    }

    @Test
    void theSameRescanCarriesOnWhereACrashLeftItAndDoublesNothing() throws Exception {
        float[] spot = tune(5, 10);
        site.send(Event.Health.up("rock", NOON));
        site.air("rock", NOON, 0, Audio.toPcm(Audio.join(hiss(3), spot, hiss(9), spot, hiss(60))));
        site.awaitMatched("rock");
        add("spot", spot);
        Consumer<PlayRecord> crash = play -> {
            throw new UnknownError("killed");
        };
        Rescan crashed = new Rescan(site.cluster, scope("rock"), crash, share -> {});
        assertThatThrownBy(() -> crashed.run(site.data)).hasMessage("killed");

        // A fresh start would count both as known.
        assertRescan("rock", 2, 0);

        assertThat(tracks("rock")).containsExactly("spot*", "spot*");
    }

    @Test
    void ofTwoRescansAtOnceTheEarlierStops() throws Exception {
        float[] jingle = tune(4, 10);
        site.send(Event.Health.up("pop", NOON));
        site.air("pop", NOON, 0, Audio.toPcm(Audio.join(hiss(3), jingle, hiss(9), jingle, hiss(60))));
        site.awaitMatched("pop");
        add("jingle", jingle);
        AtomicBoolean overtaken = new AtomicBoolean();
        Consumer<PlayRecord> overtake = play -> {
            if (!overtaken.getAndSet(true)) {
                // The later one takes the unfinished job over, with the two plays that it has added so far.
                assertRescan("pop", 2, 0);
            }
        };
        Rescan earlier = new Rescan(site.cluster, scope("pop"), overtake, share -> {});
        assertThatThrownBy(() -> earlier.run(site.data)).hasMessageContaining("another re-scan has started");
        assertRescan("pop", 0, 2);
        assertThat(tracks("pop")).containsExactly("jingle*", "jingle*");
    }
}
