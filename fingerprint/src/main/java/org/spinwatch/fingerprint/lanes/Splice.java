package org.spinwatch.fingerprint.lanes;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stretch beyond the edge of a lead in which its track airs with the pauses cut out, as is done to make speech fit a
 * slot. The pieces may be too short to be leads, so the best path through all ways of skipping ahead is worked out row
 * by row.
 *
 * @param airFrame the stretch's far edge
 * @param trackFrame the place in the track that airs there
 * @param airedFrames how much of the track the stretch holds: its pieces, and the pauses that were cut
 */
record Splice(double airFrame, double trackFrame, double airedFrames) {
    /** A row counts for its quick agreement less this. */
    private static final double BIAS = 0.25;

    private static final double SOUND_SKIP_COST = 0.3;

    /** What it costs to move a frame or two off the line, which may be at a slightly wrong speed. */
    private static final double DRIFT_COST = 0.15;

    private static final double GREATEST_FALL = 4;
    private static final double LEAST_SCORE = 1.5;
    private static final int MOST_SKIPPED_FRAMES = Grid.frames(16);

    /** A pause lies this far below the loudest of the rows around it. */
    private static final int PAUSE_BELOW = 18 * Levels.PER_DECIBEL;

    private static final int DEEP_BELOW = 30 * Levels.PER_DECIBEL;

    private static final int AROUND_ROWS = 24;
    private static final int LONGEST_PAUSE_ROWS = 80;

    /** The stretch after a lead (direction 1) or before it (-1), if pauses were cut there. */
    static @Nullable Splice beyond(Air air, Lead lead, int direction) {
        TrackRows rows = lead.rows;
        double edge = direction > 0 ? lead.end : lead.start;
        double edgeInTrack = direction > 0 ? lead.line.trackAt(edge) : lead.startInTrack;
        // A line that was fitted across cuts is too fast.
        double speed = Math.min(lead.line.speed(), lead.line.finePitch() + (lead.length() > Grid.frames(8) ? 1 : 0));
        Paths paths = new Paths(air, rows, new Line(edge, edgeInTrack, speed, lead.line.pitch()), direction);
        Splice best = null;
        double bestScore = 0;
        int row = (int) Math.round(edgeInTrack / Grid.ROW) + direction;
        for (int pause = 0; rows.has(row) && pause < LONGEST_PAUSE_ROWS; row += direction) {
            boolean isPause = isPause(rows, row);
            pause = isPause ? pause + 1 : 0;
            int skipped = paths.advance(row, isPause);
            double score = paths.scores[skipped];
            if (score < bestScore - GREATEST_FALL) {
                break;
            }
            if (score > bestScore) {
                bestScore = score;
                double track = Math.max(0, (row + direction / 2.0) * Grid.ROW);
                double aired = Math.abs(track - edgeInTrack) - paths.lostRows[skipped] * Grid.ROW;
                best = skipped < Grid.ROW ? null : new Splice(paths.airAt(track, skipped), track, aired);
            }
        }
        return best == null || bestScore < LEAST_SCORE ? null : best.withLastPause(rows, direction);
    }

    /** If only a pause is left of the track, that was cut too. */
    private Splice withLastPause(TrackRows rows, int direction) {
        int first = (int) Math.round(trackFrame / Grid.ROW) + direction;
        int count = 0;
        for (int row = first; rows.has(row); row += direction) {
            if (++count > LONGEST_PAUSE_ROWS || !isPause(rows, row)) {
                return this;
            }
        }
        return new Splice(airFrame, trackFrame, airedFrames + count * Grid.ROW);
    }

    /** Levels are smeared over two rows, so a row next to a very quiet one may hold the start of the pause. */
    private static boolean isPause(TrackRows rows, int row) {
        int loudest = 0;
        int quietest = Integer.MAX_VALUE;
        for (int other = row - AROUND_ROWS; other <= row + AROUND_ROWS; other++) {
            rows.moveTo(other);
            int level = Levels.loudest(rows.levels());
            loudest = Math.max(loudest, level);
            quietest = Math.abs(other - row) <= 1 ? Math.min(quietest, level) : quietest;
        }
        rows.moveTo(row);
        return Levels.loudest(rows.levels()) <= loudest - PAUSE_BELOW || quietest <= Math.max(0, loudest - DEEP_BELOW);
    }

    /** The best path so far for each number of track frames skipped. */
    private static final class Paths {
        double[] scores = new double[MOST_SKIPPED_FRAMES];

        /** Rows with sound that a path has skipped. */
        int[] lostRows = new int[MOST_SKIPPED_FRAMES];

        private double[] nextScores = new double[MOST_SKIPPED_FRAMES];
        private int[] nextLostRows = new int[MOST_SKIPPED_FRAMES];
        private final Air air;
        private final TrackRows rows;
        private final Line line;
        private final int direction;
        private int end = Grid.ROW;

        Paths(Air air, TrackRows rows, Line line, int direction) {
            this.air = air;
            this.rows = rows;
            this.line = line;
            this.direction = direction;
        }

        double airAt(double trackFrame, int skipped) {
            return line.airAt(trackFrame - direction * skipped);
        }

        /** Takes in a row, and returns the frames that the best path has skipped. */
        int advance(int row, boolean isPause) {
            boolean sounds = rows.moveTo(row);
            int nextEnd = Math.min(MOST_SKIPPED_FRAMES, end + Grid.ROW);
            Arrays.fill(nextScores, 0, nextEnd, Double.NEGATIVE_INFINITY);
            for (int skipped = 0; skipped < end; skipped++) {
                for (int move = -1; move <= Grid.ROW; move++) {
                    int to = skipped + move;
                    boolean skips = move > 2;
                    double cost = move == 0 || (isPause && move > 0) ? 0 : skips ? SOUND_SKIP_COST : DRIFT_COST;
                    if (to >= 0 && to < nextEnd && scores[skipped] - cost > nextScores[to]) {
                        nextScores[to] = scores[skipped] - cost;
                        nextLostRows[to] = lostRows[skipped] + (skips && !isPause ? 1 : 0);
                    }
                }
            }
            int best = 0;
            for (int skipped = 0; skipped < nextEnd; skipped++) {
                double gain = (sounds ? agreement(airAt((double) row * Grid.ROW, skipped)) : 0) - BIAS;
                nextScores[skipped] += isPause ? Math.max(0, gain) : gain;
                best = nextScores[skipped] > nextScores[best] ? skipped : best;
            }
            swap();
            end = nextEnd;
            while (scores[end - 1] < scores[best] - GREATEST_FALL) {
                end--;
            }
            return best;
        }

        private double agreement(double airFrame) {
            long frame = Math.round(airFrame);
            if (frame < air.oldest() || frame + 2 >= air.now()) {
                return 0;
            }
            BitView view = air.view(line.pitch());
            view.prepare(frame);
            view.prepare(frame + 2);
            int errors = Long.bitCount(rows.quick() ^ view.quick(frame))
                    + Long.bitCount(rows.laterQuick() ^ view.quick(frame + 2));
            return 1 - errors / 64.0;
        }

        private void swap() {
            double[] oldScores = scores;
            scores = nextScores;
            nextScores = oldScores;
            int[] oldLostRows = lostRows;
            lostRows = nextLostRows;
            nextLostRows = oldLostRows;
        }
    }
}
