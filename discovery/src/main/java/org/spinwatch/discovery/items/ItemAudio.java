package org.spinwatch.discovery.items;

import java.time.Duration;
import java.util.Optional;
import org.spinwatch.archive.store.AudioCursor;
import org.spinwatch.archive.store.KeptAudio;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.discovery.items.ItemDecision.Cut;

/**
 * The samples of a cut.
 *
 * @param kept how many of them are not zeros for missing audio
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or hashed.
public record ItemAudio(short[] samples, int rate, long kept) {
    /** Empty if none of it is kept. */
    public static Optional<ItemAudio> read(KeptAudio audio, Cut cut) {
        try (AudioCursor walk = audio.walk(cut.station(), cut.start(), cut.end())) {
            Optional<Chunk> next = walk.next();
            if (next.isEmpty()) {
                return Optional.empty();
            }
            int rate = next.get().sampleRate();
            long kept = 0;
            for (; next.isPresent(); next = walk.next()) {
                kept += Duration.between(next.get().time(), next.get().end()).toMillis() * rate / 1000;
            }
            return Optional.of(new ItemAudio(audio.samples(cut.station(), cut.start(), cut.end(), rate), rate, kept));
        }
    }

    public boolean isWhole() {
        return kept >= 0.95 * samples.length;
    }
}
