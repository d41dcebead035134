package org.spinwatch.fingerprint.dct;

import java.util.Arrays;

/**
 * The first DCT-II coefficients of the last {@code length} values of several channels, updated value by value.
 *
 * <p>Each coefficient keeps two sums of the input times a fixed cosine and sine, and turns them to the window's
 * present phase. The sums are integers, and a value leaves them exactly as it came in, so no error builds up however
 * long it runs. The only error is the rounding of the tables: under 0.0002 of the window's summed magnitudes.
 *
 * <p>Coefficient 0 is divided by the square root of 2, which gives all coefficients the same response to noise.
 */
public final class RunningDct {
    private static final int TABLE_SCALE = 1 << 12;

    private final int length;
    private final int channels;
    private final int coefficients;
    private final int[][] window;
    private final long[][] cosineSums;
    private final long[][] sineSums;
    private final int[][] cosines;
    private final int[][] sines;
    private final float[][] turnCosines;
    private final float[][] turnSines;
    private int phase;

    public RunningDct(int length, int coefficients, int channels) {
        this.length = length;
        this.channels = channels;
        this.coefficients = coefficients;
        window = new int[length][channels];
        cosineSums = new long[coefficients][channels];
        sineSums = new long[coefficients][channels];
        cosines = new int[coefficients][2 * length];
        sines = new int[coefficients][2 * length];
        turnCosines = new float[coefficients][2 * length];
        turnSines = new float[coefficients][2 * length];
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
                turnCosines[k][n] = (float) (StrictMath.cos(angle * (n + 1 - length)) / TABLE_SCALE);
                turnSines[k][n] = (float) (StrictMath.sin(angle * (n + 1 - length)) / TABLE_SCALE);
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
        long[] plainSums = cosineSums[0];
        for (int c = 0; c < channels; c++) {
            plainSums[c] += values[c] - leaving[c];
            out[c] = plainSums[c] * 0.70710677f;
        }
        for (int k = 1; k < coefficients; k++) {
            long[] cosineSum = cosineSums[k];
            long[] sineSum = sineSums[k];
            long cosine = cosines[k][phase];
            long sine = sines[k][phase];
            float turnCosine = turnCosines[k][phase];
            float turnSine = turnSines[k][phase];
            int sign = k % 2 == 0 ? 1 : -1;
            for (int c = 0; c < channels; c++) {
                int change = values[c] - sign * leaving[c];
                cosineSum[c] += change * cosine;
                sineSum[c] += change * sine;
                out[k * channels + c] = cosineSum[c] * turnCosine + sineSum[c] * turnSine;
            }
        }
        System.arraycopy(values, 0, leaving, 0, channels);
        phase = phase + 1 == 2 * length ? 0 : phase + 1;
    }
}
