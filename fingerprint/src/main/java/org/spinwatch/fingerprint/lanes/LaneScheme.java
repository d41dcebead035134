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
    private static final String LANES = "rate=8000 hop=128 quick=32x2/4 slow=32x3/64 bass=8x4/48 tables=10";

    private final Reach reach;

    /** The scheme with its normal reach. */
    public LaneScheme() {
        this(Reach.NORMAL);
    }

    private LaneScheme(Reach reach) {
        this.reach = reach;
    }

    @Override
    public String name() {
        return "lanes";
    }

    /** A test holds the fingerprint of a fixed tune against this text: when the bits change, so must the version. */
    @Override
    public String parameters() {
        return "version=2 " + LANES + " peaks=4/1024";
    }

    /** Version 1 has the same lanes, and no peaks. */
    @Override
    public List<String> earlierParameters() {
        return List.of("version=1 " + LANES);
    }

    @Override
    public Scheme withWideReach() {
        return new LaneScheme(Reach.WIDE);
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
        return new LaneMatcher(index, listener, reach);
    }

    @Override
    public List<String> duplicatesOf(Reference track, Index index) {
        return Duplicates.of(track, index);
    }
}
