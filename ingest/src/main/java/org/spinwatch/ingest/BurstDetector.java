package org.spinwatch.ingest;

/** Notices when a proxy passes a stream on in lumps: a pause, a moment of audio, a pause again. */
final class BurstDetector {
    private static final double MIN_PAUSE_SECONDS = 1;

    private double last = Double.NaN;
    private double lumpStart;
    private double pause;
    private double seconds;

    /** Audio has arrived. */
    void arrived(double now) {
        double quiet = now - last;
        if (quiet > MIN_PAUSE_SECONDS) {
            seconds = last - lumpStart < quiet / 2 ? Math.min(quiet, pause) : 0;
            pause = quiet;
            lumpStart = now;
        } else if (now - lumpStart > seconds) {
            seconds = 0;
        }
        last = now;
    }

    /** The time between lumps, or 0 while audio flows evenly. */
    double seconds() {
        return seconds;
    }
}
