package org.spinwatch.discovery.live;

import static org.assertj.core.api.Assertions.assertThat;
import static org.spinwatch.archive.Site.RATE;

import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spinwatch.archive.Site;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.Recorder;

class StationSketcherTest {
    private static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");
    private static final Track SONG = Track.bare("song", 150);

    private final StationSketcher ear = new StationSketcher("fm", 0);
    private final List<Sketch> sketches = new ArrayList<>();

    @Test
    void aLongLookAlikeIsSketchedWholeThoughItWasAPlayUntilItsEnd(@TempDir Path data) {
        try (Site site = new Site(data);
                LogKeeper keeper = LogKeeper.caughtUp(site.cluster, data)) {
            site.send(Site.played("fm", SONG, NOON.plusSeconds(10), -1));
            hear(keeper, 0, 160);

            PlayRecord alike = Recorder.lookAlike(
                    Site.played("fm", SONG, NOON.plusSeconds(10), 150).play(), 20, 40);
            PlayRecord bed = Site.played("fm", Track.bare("bed", 150), alike.start(), 150).play().toBuilder()
                    .masked(true)
                    .build();
            site.send(
                    new Event.Played(alike),
                    alike.rejection().orElseThrow(),
                    new Event.Played(bed),
                    Site.played("fm", SONG, NOON.plusSeconds(160), -1));
            hear(keeper, 160, 310);
            site.send(Site.played("fm", SONG, NOON.plusSeconds(160), 150));
            hear(keeper, 310, 400);

            assertThat(sketchedShare(10, 160)).as("the look-alike").isGreaterThan(0.95);
            assertThat(sketchedShare(161, 309)).as("the true play").isZero();
        }
    }

    private void hear(LogKeeper keeper, int from, int to) {
        keeper.syncPlays();
        for (int second = from; second < to; second++) {
            short[] samples = Audio.toPcm(Audio.noise(second, RATE, 0.05));
            ear.accept(new Chunk(RATE, 1, (long) second * RATE, NOON.plusSeconds(second), null, samples));
            if (ear.isDue()) {
                sketches.addAll(ear.take(keeper, false));
            }
        }
    }

    private double sketchedShare(int from, int to) {
        long first = Sketch.rowOf(NOON.plusSeconds(from));
        long end = Sketch.rowOf(NOON.plusSeconds(to));
        assertThat(ear.doneEnd()).isGreaterThan(end);
        long[] rows = new long[(int) (end - first)];
        for (Sketch sketch : sketches) {
            for (long row = Math.max(first, sketch.firstRow()); row < Math.min(end, sketch.endRow()); row++) {
                rows[(int) (row - first)] = sketch.rows()[(int) (row - sketch.firstRow())];
            }
        }
        return (double) Arrays.stream(rows).filter(row -> row != 0).count() / rows.length;
    }
}
