package org.spinwatch.fingerprint.lanes;

import org.jspecify.annotations.Nullable;

/** What a station has aired lately, at every pitch, and the span of frames that may be read. */
final class Air {
    private static final int IDLE_STEPS = 20;

    final Spectra spectra = new Spectra();
    final Reach reach;
    final Classifiers classifiers;

    /** Saved leads may lie beyond the present reach. */
    private final @Nullable BitView[] views = new BitView[2 * Reach.WIDE.pitch + 1];

    private final long[] lastUses = new long[views.length];
    private @Nullable PeakView peaks;
    private long lastUseOfPeaks;

    /** The newest step that can be read. */
    long step = -1;

    /** The sample at which the latest missing audio ended; 0 if there has been none. */
    long skippedUntil;

    Air(Reach reach, Classifiers classifiers) {
        this.classifiers = classifiers;
        this.reach = reach;
    }

    BitView view(int pitch) {
        BitView view = views[pitch + Reach.WIDE.pitch];
        if (view == null) {
            view = new BitView(spectra, pitch);
            views[pitch + Reach.WIDE.pitch] = view;
        }
        lastUses[pitch + Reach.WIDE.pitch] = step;
        return view;
    }

    PeakView peaks() {
        if (peaks == null) {
            peaks = new PeakView(spectra);
        }
        lastUseOfPeaks = step;
        return peaks;
    }

    /** Moves on by a step. Views are only caches, so those that lie idle are given up. */
    void advance() {
        step++;
        for (int i = 0; i < views.length; i++) {
            if (lastUses[i] < step - IDLE_STEPS) {
                views[i] = null;
            }
        }
        if (lastUseOfPeaks < step - IDLE_STEPS) {
            peaks = null;
        }
    }

    /** The oldest frame that can be read. */
    long oldest() {
        return Math.max(0, step + 1 - Grid.HISTORY_STEPS) * Grid.STEP;
    }

    /** The first readable step that begins at or after a frame. */
    long firstStepFrom(double frame) {
        return Grid.stepOf(Math.max(oldest(), (long) frame) + Grid.STEP - 1);
    }

    /** The step after the last readable one that ends at or before a frame. */
    long endStepAt(double frame) {
        return Grid.stepOf(Math.min(now(), (long) frame));
    }

    /** The frame after the newest that can be read. */
    long now() {
        return (step + 1) * Grid.STEP;
    }
}
