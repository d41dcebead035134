package org.spinwatch.fingerprint.dct;

import java.util.Arrays;

/**
 * The first DCT-II coefficients of the last {@code length} values of several channels, updated value by value.
 *
 * <p>Each coefficient keeps two sums of the input times a fixed cosine and sine, and turns them to the window's
 * present phase. The sums are whole numbers that a double holds exactly, and a value leaves them as it came in, so no
 * error builds up however long it runs. The only error is the rounding of the tables: under 0.0002 of the
 * window's summed magnitudes.
 *
 * <p>Coefficient 0 is divided by the square root of 2, which gives all coefficients the same response to noise.
 */
public final class RunningDct {
    private static final int TABLE_SCALE = 1 << 12;
    private static final double ROOT_HALF = Math.sqrt(0.5);

    private final int length;
    private final int channels;
    private final int coefficients;
    private final int[][] window;
    private final double[][] cosineSums;
    private final double[][] sineSums;
    private final int[][] cosines;
    private final int[][] sines;
    private final double[][] turnCosines;
    private final double[][] turnSines;
    private int phase;

    public RunningDct(int length, int coefficients, int channels) {
        this.length = length;
        this.channels = channels;
        this.coefficients = coefficients;
        window = new int[length][channels];
        cosineSums = new double[coefficients][channels];
        sineSums = new double[coefficients][channels];
        cosines = new int[coefficients][2 * length];
        sines = new int[coefficients][2 * length];
        turnCosines = new double[coefficients][2 * length];
        turnSines = new double[coefficients][2 * length];
        for (int k = 1; k < coefficients; k++) {
            double angle = Math.PI * k / length;
            int sign = k % 2 == 0 ? 1 : -1;
            for (int n = 0; n < length; n++) {
                cosines[k][n] = (int) Math.round(TABLE_SCALE * StrictMath.cos(angle * (n + 0.5)));
                sines[k][n] = (int) Math.round(TABLE_SCALE * StrictMath.sin(angle * (n + 0.5)));
                cosines[k][n + length] = sign * cosines[k][n];
                sines[k][n + length] = sign * sines[k][n];
            }
            for (int n = 0; n < 2 * length; n++) {
                turnCosines[k][n] = StrictMath.cos(angle * (n + 1 - length)) / TABLE_SCALE;
                turnSines[k][n] = StrictMath.sin(angle * (n + 1 - length)) / TABLE_SCALE;
            }
        }
    }

    /** Empties the window. Runs that number their values alike give the very same results once it has filled. */
    public void reset(long nextValue) {
        phase = Math.floorMod(nextValue, 2 * length);
        for (int[] values : window) {
            Arrays.fill(values, 0);
        }
        for (int k = 0; k < coefficients; k++) {
            Arrays.fill(cosineSums[k], 0);
            Arrays.fill(sineSums[k], 0);
        }
    }

    /** Takes one value per channel, and writes coefficient {@code k} of channel {@code c} at {@code k * channels + c}. */
    public void push(int[] values, float[] out) {
        int[] leaving = window[phase < length ? phase : phase - length];
        double[] plainSums = cosineSums[0];
        for (int c = 0; c < channels; c++) {
            plainSums[c] += values[c] - leaving[c];
            out[c] = (float) (plainSums[c] * ROOT_HALF);
        }
        for (int k = 1; k < coefficients; k++) {
            double[] cosineSum = cosineSums[k];
            double[] sineSum = sineSums[k];
            double cosine = cosines[k][phase];
            double sine = sines[k][phase];
            double turnCosine = turnCosines[k][phase];
            double turnSine = turnSines[k][phase];
            int sign = k % 2 == 0 ? 1 : -1;
            for (int c = 0; c < channels; c++) {
                double change = values[c] - sign * leaving[c];
                cosineSum[c] += change * cosine;
                sineSum[c] += change * sine;
                out[k * channels + c] = (float) (cosineSum[c] * turnCosine + sineSum[c] * turnSine);
            }
        }
        System.arraycopy(values, 0, leaving, 0, channels);
        phase = phase + 1 == 2 * length ? 0 : phase + 1;
    }
}
