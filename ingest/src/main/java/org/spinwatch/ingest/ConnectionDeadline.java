package org.spinwatch.ingest;

/**
 * How long a connection may take. Each second of audio moves the deadline on by a second, but never more than the
 * patience ahead: so a stall runs out after that long, and a trickle a little later. Patience grows with the pauses that
 * the station is seen to recover from. Times are seconds on a steady clock.
 */
public final class ConnectionDeadline {
    public static final double PATIENCE_SECONDS = 10;

    private static final double MAX_LUMP_PATIENCE_SECONDS = 45;
    private static final double PAUSE_KEPT_SECONDS = 120;
    /** How long after it was due a segment may come: three segments' time, as in a player, within these bounds. */
    private static final double MIN_SEGMENT_LATE_SECONDS = 8;

    private static final double MAX_SEGMENT_LATE_SECONDS = 20;
    /** What a second of audio earns. Above 1, so that a slow clock or a past stall is forgiven. */
    static final double CREDIT = 1.05;

    private double pause;
    private double pauseAt;
    private double segmentPatience;
    private double lastAudio = Double.NaN;
    private double due;

    /** {@code pause} is what {@link #pause()} was for the station's last connection. */
    public ConnectionDeadline(double now, double pause) {
        this.pause = pause;
        this.pauseAt = now;
        this.due = now + patience();
    }

    public synchronized void heard(double seconds, double now) {
        double before = patience();
        double quiet = Double.isNaN(lastAudio) ? 0 : now - lastAudio;
        if (segmentPatience == 0 && (quiet > pause || now - pauseAt > PAUSE_KEPT_SECONDS)) {
            pause = quiet;
            pauseAt = now;
        }
        double earned = CREDIT * seconds + Math.max(0, patience() - before);
        due = Double.isNaN(lastAudio) ? now + patience() : Math.min(now + patience(), due + earned);
        lastAudio = now;
    }

    /** The next audio is due in this many seconds, and so on. */
    synchronized void segmented(double seconds, double now) {
        segmentPatience = seconds + Math.max(MIN_SEGMENT_LATE_SECONDS, Math.min(MAX_SEGMENT_LATE_SECONDS, 3 * seconds));
        due = now + patience();
    }

    /** Negative while there is time. */
    public synchronized double secondsOverdue(double now) {
        return now - due;
    }

    /** The longest recent pause after which audio came again. */
    public synchronized double pause() {
        return pause;
    }

    private double patience() {
        double forLumps = Math.min(MAX_LUMP_PATIENCE_SECONDS, 1.5 * pause + 2);
        return Math.max(PATIENCE_SECONDS, Math.max(segmentPatience, forLumps));
    }
}
