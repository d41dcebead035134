package org.spinwatch.fingerprint.lanes;

/**
 * Where the air is weaker than the track would make it. Cover only adds sound, so such a cell, if it also disagrees,
 * holds something that the track has and the air lacks.
 *
 * <p>A cell is one group of bands in one row of an {@link Exposure}. What the track would make of it follows from the
 * station's equaliser, which differs by group, and from its gain, which changes with time. Both are measured in the
 * cells that agree.
 */
final class Shortfall {
    /** A cell counts towards the equaliser and the gain by the square of its agreement beyond this. */
    private static final float CHANCE = 0.3f;

    /** What is left of a cell's say in the gain one row away: for a compressor, and for a fader. */
    private static final float NEAR_DECAY = 0.6f;

    private static final float FAR_DECAY = 0.94f;
    private static final float FAR_SHARE = 0.1f;

    /** The classes of the histogram: decibels above what is expected, and agreement. */
    private static final float[] EXCESS_EDGES = {-12, -7, -3.5f, 3.5f, 9};

    private static final float DISAGREES = 0.25f;
    private static final float AGREES = 0.55f;
    private static final int CLASSES = 3 * (EXCESS_EDGES.length + 1);

    /** A cell that disagrees and is this many decibels short contradicts the track. */
    private static final float SHORT = -6;

    private final Exposure exposure;
    private final int rows;

    /** By group and row. */
    private final float[][] agreement;

    private final float[][] weight;
    private final float[][] excess;

    Shortfall(Exposure exposure) {
        this.exposure = exposure;
        rows = exposure.rows;
        agreement = new float[Levels.GROUPS][rows];
        weight = new float[Levels.GROUPS][rows];
        excess = new float[Levels.GROUPS][rows];
        for (int group = 0; group < Levels.GROUPS; group++) {
            measure(group);
        }
        // Groups may agree at different times, so the first guess of the equaliser holds some of the gain.
        for (int round = 0; round < 2; round++) {
            takeOffEqualiser();
            takeOffGain();
        }
    }

    private void measure(int group) {
        float before = exposure.quickAgreement(group, 0);
        float here = before;
        for (int row = 0; row < rows; row++) {
            float after = exposure.quickAgreement(group, Math.min(rows - 1, row + 1));
            agreement[group][row] = (before + 2 * here + after) / 4;
            float beyondChance = Math.max(0, agreement[group][row] - CHANCE);
            weight[group][row] = beyondChance * beyondChance + 1e-5f;
            excess[group][row] = exposure.coverDecibels(group, row);
            before = here;
            here = after;
        }
    }

    private void takeOffEqualiser() {
        for (int group = 0; group < Levels.GROUPS; group++) {
            float sum = 0;
            float weights = 0;
            for (int row = 0; row < rows; row++) {
                sum += weight[group][row] * excess[group][row];
                weights += weight[group][row];
            }
            for (int row = 0; row < rows; row++) {
                excess[group][row] -= sum / weights;
            }
        }
    }

    private void takeOffGain() {
        float[] sums = new float[rows];
        float[] weights = new float[rows];
        for (int group = 0; group < Levels.GROUPS; group++) {
            for (int row = 0; row < rows; row++) {
                sums[row] += weight[group][row] * excess[group][row];
                weights[row] += weight[group][row];
            }
        }
        float[] gains = spread(sums);
        float[] says = spread(weights);
        for (int group = 0; group < Levels.GROUPS; group++) {
            for (int row = 0; row < rows; row++) {
                excess[group][row] -= gains[row] / says[row];
            }
        }
    }

    /** Adds to each value the others, which fade with their distance. */
    private float[] spread(float[] values) {
        float[] spread = new float[rows];
        for (int direction = -1; direction <= 1; direction += 2) {
            float near = 0;
            float far = 0;
            for (int row = direction > 0 ? 0 : rows - 1; row >= 0 && row < rows; row += direction) {
                near = NEAR_DECAY * near + values[row];
                far = FAR_DECAY * far + values[row];
                spread[row] += near + FAR_SHARE * far;
            }
        }
        return spread;
    }

    /**
     * Adds the shares of some rows' cells by excess and agreement.
     *
     * @param byLoudness whether the cells in which the track is louder than usual are counted apart
     */
    void addHistogram(Features features, int from, int to, boolean byLoudness) {
        int[] counts = new int[byLoudness ? 2 * CLASSES : CLASSES];
        for (int group = 0; group < Levels.GROUPS; group++) {
            double usual = byLoudness ? exposure.meanTrackLevel(group) : Double.MAX_VALUE;
            for (int row = from; row < to; row++) {
                int kind = agreement[group][row] < DISAGREES ? 0 : agreement[group][row] < AGREES ? 1 : 2;
                for (float edge : EXCESS_EDGES) {
                    kind += excess[group][row] > edge ? 3 : 0;
                }
                counts[kind + (exposure.trackLevel(group, row) > usual ? CLASSES : 0)]++;
            }
        }
        for (int count : counts) {
            features.add(rootShare(count, (to - from) * Levels.GROUPS));
        }
    }

    /** Adds the shares of some rows that contradict the track, that bear it out, and that do both at once. */
    void addRows(Features features, int from, int to) {
        int contradicting = 0;
        int agreeing = 0;
        int both = 0;
        for (int row = from; row < to; row++) {
            boolean contradicts = false;
            boolean agrees = false;
            for (int group = 0; group < Levels.GROUPS; group++) {
                contradicts |= contradicts(group, row);
                agrees |= agreement[group][row] >= AGREES;
            }
            contradicting += contradicts ? 1 : 0;
            agreeing += agrees ? 1 : 0;
            both += contradicts && agrees ? 1 : 0;
        }
        features.add(rootShare(contradicting, to - from), rootShare(agreeing, to - from), rootShare(both, to - from));
    }

    /** Adds the shares of contradicting cells in each pair of groups, since a codec drops the high ones first. */
    void addGroups(Features features, int from, int to) {
        for (int group = 0; group < Levels.GROUPS; group += 2) {
            int count = 0;
            for (int row = from; row < to; row++) {
                count += (contradicts(group, row) ? 1 : 0) + (contradicts(group + 1, row) ? 1 : 0);
            }
            features.add(rootShare(count, 2 * (to - from)));
        }
    }

    /** By how many decibels the cells that agree stray from what is expected, which says how far to trust that. */
    double unsteadiness() {
        double squares = 0;
        double weights = 0;
        for (int group = 0; group < Levels.GROUPS; group++) {
            for (int row = 0; row < rows; row++) {
                squares += weight[group][row] * excess[group][row] * excess[group][row];
                weights += weight[group][row];
            }
        }
        return Math.sqrt(squares / weights);
    }

    private boolean contradicts(int group, int row) {
        return excess[group][row] < SHORT && agreement[group][row] < CHANCE;
    }

    /** The root spreads the small shares, which matter most. */
    private static double rootShare(int count, int of) {
        return Math.sqrt((double) count / Math.max(1, of));
    }
}
