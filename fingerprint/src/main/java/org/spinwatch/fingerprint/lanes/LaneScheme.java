package org.spinwatch.fingerprint.lanes;

import java.util.List;
import java.util.function.Consumer;
import org.spinwatch.fingerprint.Extractor;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Matcher;
import org.spinwatch.fingerprint.PlayReport;
import org.spinwatch.fingerprint.Reference;
import org.spinwatch.fingerprint.Scheme;

/** The default scheme. */
public final class LaneScheme implements Scheme {
    @Override
    public String name() {
        return "lanes";
    }

    /** A test holds the fingerprint of a fixed tune against this text: when the bits change, so must the version. */
    @Override
    public String parameters() {
        return "version=1 rate=8000 hop=128 quick=32x2/4 slow=32x3/64 bass=8x4/48 tables=" + KeyTable.values().length;
    }

    @Override
    public int sampleRate() {
        return Grid.RATE;
    }

    @Override
    public Extractor newExtractor() {
        return new LaneExtractor();
    }

    @Override
    public Matcher newMatcher(Index index, Consumer<PlayReport> listener) {
        return new LaneMatcher(index, listener);
    }

    @Override
    public List<String> duplicatesOf(Reference track, Index index) {
        return Duplicates.of(track, index);
    }
}
