package org.spinwatch.ingest;

import org.spinwatch.core.model.Chunk.Doubt;

/** Which of one connection's audio a server may have sent to this listener alone. Positions are seconds of audio. */
final class PrerollDetector {
    /** An advert for new listeners starts within this time, after a word of welcome at most. */
    private static final double OPENING_SECONDS = 8;
    /** One or two adverts at their own pace. */
    static final double AFTER_OPENING_SECONDS = 45;
    /** A longer burst may hold a fallback file. */
    static final double USUAL_BURST_SECONDS = 40;

    private final boolean server;
    private volatile boolean fresh;
    private volatile double confirmedFrom = Double.POSITIVE_INFINITY;
    private boolean file;
    private double burstUntil;
    private double rushedUntil;

    /** Only a {@code server} is suspected, not a pipe or a sound card. */
    PrerollDetector(boolean server) {
        this.server = server;
        this.fresh = server;
    }

    /** A server's flood is a fallback file, and so no audio of the station's. */
    boolean ofServer() {
        return server;
    }

    /** The connection's first audio is known to have aired. */
    void trustOpening() {
        fresh = false;
    }

    /** Whether the connection may have begun with an advert for new listeners. For any thread. */
    boolean doubtsOpening() {
        return fresh;
    }

    /** A second connection has had the same audio from this position on. For any thread. */
    void confirm(double from) {
        confirmedFrom = from;
    }

    /** From where the audio has been shown to be live, or infinity. A fallback file may come on every connection alike. */
    double liveFrom() {
        return Math.max(confirmedFrom, Math.max(rushedUntil, burstUntil > USUAL_BURST_SECONDS ? burstUntil : 0));
    }

    void burst(double until) {
        burstUntil = until;
    }

    void rushed(double until) {
        rushedUntil = server ? until : 0;
    }

    void file() {
        file = true;
    }

    Doubt at(double position) {
        if (file) {
            return Doubt.FILE;
        }
        if (position < rushedUntil) {
            return Doubt.RUSHED;
        }
        if (fresh && position < Math.max(OPENING_SECONDS, burstUntil)) {
            return Doubt.OPENING;
        }
        return fresh && position < AFTER_OPENING_SECONDS ? Doubt.AFTER_OPENING : Doubt.NONE;
    }
}
