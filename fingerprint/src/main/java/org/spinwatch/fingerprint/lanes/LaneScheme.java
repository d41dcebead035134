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
    private final Part part;
    private final Classifiers classifiers;

    /** The scheme with its normal reach. */
    public LaneScheme() {
        this(Classifiers.FITTED);
    }

    /** The same with other classifiers than the fitted ones, such as those that collect what to fit them on. */
    public LaneScheme(Classifiers classifiers) {
        this(Reach.NORMAL, Part.WHOLE, classifiers);
    }

    private LaneScheme(Reach reach, Part part, Classifiers classifiers) {
        this.classifiers = classifiers;
        this.part = part;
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
        return new LaneScheme(Reach.WIDE, part, classifiers);
    }

    @Override
    public Scheme asScout() {
        return new LaneScheme(reach, Part.SCOUT, classifiers);
    }

    @Override
    public Scheme asJudge() {
        return new LaneScheme(reach, Part.JUDGE, classifiers);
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
        return new LaneMatcher(index, part == Part.SCOUT ? report -> {} : listener, reach, part, classifiers);
    }

    @Override
    public List<String> duplicatesOf(Reference track, Index index) {
        return Duplicates.of(track, index);
    }
}
