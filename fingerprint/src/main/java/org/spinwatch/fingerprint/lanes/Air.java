package org.spinwatch.fingerprint.lanes;

import org.jspecify.annotations.Nullable;

/** What a station has aired lately, at every pitch, and the span of frames that may be read. */
final class Air {
    final Spectra spectra = new Spectra();

    private final @Nullable BitView[] views = new BitView[2 * Grid.MAX_PITCH + 1];

    /** The newest step that can be read. */
    long step = -1;

    BitView view(int pitch) {
        BitView view = views[pitch + Grid.MAX_PITCH];
        if (view == null) {
            view = new BitView(spectra, pitch);
            views[pitch + Grid.MAX_PITCH] = view;
        }
        return view;
    }

    /** The oldest frame that can be read. */
    long oldest() {
        return Math.max(0, step + 1 - Grid.HISTORY_STEPS) * Grid.STEP;
    }

    /** The frame after the newest that can be read. */
    long now() {
        return (step + 1) * Grid.STEP;
    }
}
