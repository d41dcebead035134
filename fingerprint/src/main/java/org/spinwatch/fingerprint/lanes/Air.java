package org.spinwatch.fingerprint.lanes;

import org.jspecify.annotations.Nullable;

/** What a station has aired lately, at every pitch, and the span of frames that may be read. */
final class Air {
    final Spectra spectra = new Spectra();
    final Reach reach;

    /** Saved leads may lie beyond the present reach. */
    private final @Nullable BitView[] views = new BitView[2 * Reach.WIDE.pitch + 1];

    private @Nullable PeakView peaks;

    /** The newest step that can be read. */
    long step = -1;

    Air(Reach reach) {
        this.reach = reach;
    }

    BitView view(int pitch) {
        BitView view = views[pitch + Reach.WIDE.pitch];
        if (view == null) {
            view = new BitView(spectra, pitch);
            views[pitch + Reach.WIDE.pitch] = view;
        }
        return view;
    }

    PeakView peaks() {
        if (peaks == null) {
            peaks = new PeakView(spectra);
        }
        return peaks;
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
