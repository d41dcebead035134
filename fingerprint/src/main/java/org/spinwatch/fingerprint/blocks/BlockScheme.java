package org.spinwatch.fingerprint.blocks;

import java.util.List;
import java.util.function.Consumer;
import org.spinwatch.fingerprint.Extractor;
import org.spinwatch.fingerprint.Fingerprint;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Matcher;
import org.spinwatch.fingerprint.PlayReport;
import org.spinwatch.fingerprint.Reference;
import org.spinwatch.fingerprint.Scheme;
import org.spinwatch.fingerprint.UnusableAudioException;

/** A scheme that hashes samples into frames and matches them in blocks. */
public interface BlockScheme extends Scheme, BlockRule {
    /** Starts hashing at the hop of this number, as if silence came before. */
    Hasher newHasher(long firstHop);

    /** The words of all the frames of a clip, one frame after another. */
    default int[] frames(short[] clip) {
        int words = framing().words();
        int[] frames = new int[clip.length / framing().hop() * words];
        new Framer(this, 0, (frame, number) -> System.arraycopy(frame, 0, frames, (int) number * words, words))
                .accept(clip, 0, clip.length);
        return frames;
    }

    @Override
    default int sampleRate() {
        return framing().sampleRate();
    }

    @Override
    default Extractor newExtractor() {
        FingerprintBuilder builder = new FingerprintBuilder(this);
        Framer framer = new Framer(this, 0, (frame, number) -> builder.add(frame));
        return new Extractor() {
            @Override
            public void accept(short[] samples, int offset, int length) {
                framer.accept(samples, offset, length);
            }

            @Override
            public Fingerprint finish() throws UnusableAudioException {
                return builder.finish(framer.position());
            }
        };
    }

    @Override
    default Matcher newMatcher(Index index, Consumer<PlayReport> listener) {
        return new BlockMatcher(this, index, listener);
    }

    @Override
    default List<String> duplicatesOf(Reference track, Index index) {
        return new BlockSearch(this, index).duplicatesOf(track);
    }
}
