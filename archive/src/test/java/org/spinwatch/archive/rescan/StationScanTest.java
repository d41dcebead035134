package org.spinwatch.archive.rescan;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spinwatch.archive.store.Block;
import org.spinwatch.archive.store.Compressor;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.model.Chunk.Doubt;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.fingerprint.Extractor;
import org.spinwatch.fingerprint.MemoryIndex;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.fingerprint.Schemes;
import org.spinwatch.fingerprint.UnusableAudioException;
import org.spinwatch.fingerprint.synth.Audio;
import org.spinwatch.fingerprint.synth.Tune;
import org.spinwatch.stream.monitor.MatchCatalog;

class StationScanTest {
    private static final Scheme SCHEME = Schemes.standard();
    private static final int RATE = SCHEME.sampleRate();
    private static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");
    private static final float[] SPOT = Tune.compose(1, 20, RATE);

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void archivedAudioKeepsItsDoubtAndItsConfirmationHoweverLateThatCame(boolean confirmed)
            throws UnusableAudioException {
        List<PlayRecord> found = new ArrayList<>();
        StationScan scan = new StationScan("fm", catalog(), found::add);

        for (Chunk chunk : archived(confirmed)) {
            if (!scan.isPast(NOON.plusSeconds(1))) {
                scan.accept(chunk);
            }
        }

        assertThat(found).singleElement().matches(play -> (play.setAside() == null) == confirmed);
    }

    /** A connection that opens with the spot, after its way through the archive. */
    private static List<Chunk> archived(boolean confirmed) {
        short[] air = Audio.toPcm(Audio.join(SPOT, Tune.compose(2, 80, RATE)));
        List<Chunk> kept = new ArrayList<>();
        Compressor compressor =
                new Compressor(block -> kept.addAll(Block.decode(block.encode()).chunks()));
        for (int second = 0; second < air.length / RATE; second++) {
            compressor.accept(new Chunk(
                    RATE,
                    1,
                    (long) second * RATE,
                    NOON.plusSeconds(second),
                    null,
                    Arrays.copyOfRange(air, second * RATE, (second + 1) * RATE),
                    second < 8 ? Doubt.OPENING : second < 45 ? Doubt.AFTER_OPENING : Doubt.NONE,
                    confirmed && second == 70 ? 3L * RATE : Chunk.UNCONFIRMED));
        }
        compressor.flush();
        return kept;
    }

    private static MatchCatalog catalog() throws UnusableAudioException {
        Extractor extractor = SCHEME.newExtractor();
        short[] samples = Audio.toPcm(SPOT);
        extractor.accept(samples, 0, samples.length);
        MemoryIndex index = new MemoryIndex();
        index.add("spot", extractor.finish());
        return new MatchCatalog(SCHEME, index, id -> Optional.of(Track.bare(id, 20)));
    }
}
