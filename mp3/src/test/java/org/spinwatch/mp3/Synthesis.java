package org.spinwatch.mp3;

import static org.spinwatch.mp3.InverseMdct.ALIAS;

import java.util.Arrays;

/** The rest of an MP3 decoder for one channel, straight from the standard's formulas. */
public final class Synthesis {
    private static final double[][] FILTERS = filters();
    private static final double[][] LONG_BASIS = basis(36);
    private static final double[][] SHORT_BASIS = basis(12);

    private final double[][] overlap = new double[32][18];
    private double[] pending = new double[576 + 512];

    /** The granule's 576 samples. */
    public double[] samples(Spectrum spectrum) {
        double[] lines = new double[576];
        Arrays.setAll(lines, i -> spectrum.lines[i]);
        for (int edge = 18; edge < spectrum.longLines; edge += 18) {
            for (int i = 0; i < ALIAS.length; i++) {
                double norm = Math.sqrt(1 + ALIAS[i] * ALIAS[i]);
                double below = lines[edge - 1 - i];
                double above = lines[edge + i];
                lines[edge - 1 - i] = (below - above * ALIAS[i]) / norm;
                lines[edge + i] = (above + below * ALIAS[i]) / norm;
            }
        }
        for (int band = 0; band < 32; band++) {
            double[] block = inverse(spectrum, lines, 18 * band);
            for (int time = 0; time < 18; time++) {
                double sample = (block[time] + overlap[band][time]) * (band % 2 == 1 && time % 2 == 1 ? -1 : 1);
                overlap[band][time] = block[18 + time];
                for (int tap = 0; tap < 512; tap++) {
                    pending[32 * time + tap] += sample * FILTERS[band][tap];
                }
            }
        }
        double[] samples = Arrays.copyOf(pending, 576);
        pending = Arrays.copyOfRange(pending, 576, 576 + pending.length);
        return samples;
    }

    private static double[] inverse(Spectrum spectrum, double[] lines, int first) {
        double[] block = new double[36];
        if (first < spectrum.longLines) {
            for (int i = 0; i < 36; i++) {
                for (int k = 0; k < 18; k++) {
                    block[i] += lines[first + k] * LONG_BASIS[i][k];
                }
                block[i] *= window(spectrum.windowShape, i);
            }
            return block;
        }
        for (int window = 0; window < 3; window++) {
            for (int i = 0; i < 12; i++) {
                double weight = Math.sin(Math.PI / 12 * (i + 0.5));
                for (int k = 0; k < 6; k++) {
                    block[6 + 6 * window + i] += lines[first + 3 * k + window] * SHORT_BASIS[i][k] * weight;
                }
            }
        }
        return block;
    }

    private static double window(int shape, int i) {
        if (shape == 3) {
            return window(1, 35 - i);
        }
        if (shape != 1 || i < 18) {
            return Math.sin(Math.PI / 36 * (i + 0.5));
        }
        return i < 24 ? 1 : i < 30 ? Math.sin(Math.PI / 12 * (i - 17.5)) : 0;
    }

    private static double[][] basis(int size) {
        double[][] basis = new double[size][size / 2];
        for (int i = 0; i < size; i++) {
            for (int k = 0; k < size / 2; k++) {
                basis[i][k] = Math.cos(Math.PI / (2 * size) * (2 * i + 1 + size / 2.0) * (2 * k + 1));
            }
        }
        return basis;
    }

    private static double[][] filters() {
        double[][] filters = new double[32][512];
        for (int band = 0; band < 32; band++) {
            for (int tap = 0; tap < 512; tap++) {
                filters[band][tap] = Polyphase.lowPass(tap) * Math.cos((2 * band + 1) * (tap + 16) * Math.PI / 64);
            }
        }
        return filters;
    }
}
