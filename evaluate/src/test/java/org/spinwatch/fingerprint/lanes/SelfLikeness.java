package org.spinwatch.fingerprint.lanes;

import org.spinwatch.fingerprint.Reference;

/** How far a track repeats itself. */
public final class SelfLikeness {
    private SelfLikeness() {}

    /** The slow lane's agreement between the stretches of some seconds that end at two places. */
    public static double of(Reference track, double firstEnd, double secondEnd, double seconds) {
        TrackRows first = new TrackRows(track);
        TrackRows second = new TrackRows(track);
        int distance = (int) Math.round((secondEnd - firstEnd) * Grid.FRAMES_PER_SECOND / Grid.ROW);
        double sum = 0;
        int count = 0;
        for (int row = Grid.frames(firstEnd - seconds) / Grid.ROW; row < Grid.frames(firstEnd) / Grid.ROW; row++) {
            if (first.moveTo(row) && second.moveTo(row + distance)) {
                sum += first.slowAgreement(second);
                count++;
            }
        }
        return sum / Math.max(1, count);
    }
}
