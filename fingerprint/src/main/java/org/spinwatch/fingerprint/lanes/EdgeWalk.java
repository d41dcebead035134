package org.spinwatch.fingerprint.lanes;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * Walks along a line in one direction, summing agreement less a bias, and remembers where the sum was highest: that
 * is where the track was last heard.
 *
 * <p>While the track is in the clear, only the quick lane counts and the bias is high, which puts the edge of a cut
 * within a row or two. As agreement falls, the other lanes join in and the bias drops, so that the walk carries on
 * under a voice.
 */
final class EdgeWalk {
    static final double LEAST_BIAS = 0.055;
    private static final double BASS_WEIGHT = 0.15;
    private static final double BIAS_SHARE = 0.25;

    /**
     * The next tune agrees a little too, if it is in the same key. So as the sum grows, the bias rises to this, where
     * the quick lane has lately agreed as well.
     */
    private static final double PROVEN_BIAS = 0.1;

    private static final double SCORE_PER_BIAS = 150;

    /** The walk ends when its sum has fallen this far: after 2 s of silence in a clear play, 6 s in a masked one. */
    private static final double GREATEST_FALL = 6;

    /** What crossing a blank stretch can cost, so that chance agreement beyond it does not move the edge. */
    private static final double BLANK_COST = 1.5;

    private static final double RECENT_ROWS = 24;

    /** The next row to compare. */
    int next;

    /** The row at which the sum was highest. */
    int edge;

    /** That sum. */
    double score;

    private double fall;
    private double recent;

    /** Starts at a row, where the quick lane's agreement is known to be about {@code recent}. */
    EdgeWalk(int row, int direction, double recent) {
        next = row;
        edge = row - direction;
        this.recent = recent;
    }

    /** Walks up to, but not including, a row. */
    void walk(Comparison comparison, int limit, int direction) {
        for (; (limit - next) * direction > 0 && !isOver(); next += direction) {
            if (!comparison.compare(next)) {
                fall = Math.max(fall, Math.min(BLANK_COST, fall + LEAST_BIAS / 2));
                continue;
            }
            double clarity = Math.max(0, Math.min(1, (recent - 0.15) / 0.15));
            double agreement = clarity * comparison.quick;
            if (clarity < 1) {
                agreement += (1 - clarity) * comparison.withPeaks(next, maskedAgreement(comparison));
            }
            double proven = Math.min(Math.min(PROVEN_BIAS, recent), score / SCORE_PER_BIAS);
            fall -= agreement - Math.max(LEAST_BIAS, Math.max(BIAS_SHARE * recent, proven));
            recent += (comparison.quick - recent) / RECENT_ROWS;
            if (fall < 0) {
                score -= fall;
                fall = 0;
                edge = next;
            }
        }
    }

    /** Under a voice, much of what can be heard lies in the bass. */
    private static double maskedAgreement(Comparison row) {
        return row.all + BASS_WEIGHT * (row.bass() - row.all);
    }

    boolean isOver() {
        return fall >= GREATEST_FALL;
    }

    void end() {
        fall = GREATEST_FALL;
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(next);
        out.writeInt(edge);
        out.writeDouble(score);
        out.writeDouble(fall);
        out.writeDouble(recent);
    }

    static EdgeWalk read(DataInput in) throws IOException {
        EdgeWalk walk = new EdgeWalk(in.readInt(), 1, 0);
        walk.edge = in.readInt();
        walk.score = in.readDouble();
        walk.fall = in.readDouble();
        walk.recent = in.readDouble();
        return walk;
    }
}
