package org.spinwatch.fingerprint.mdct;

import java.util.Arrays;

/** The rest of an MP3 decoder for one channel, straight from the standard's formulas. */
final class Synthesis {
    /** The first half of the filter bank's low-pass filter, in 65536ths (table B.3 of ISO/IEC 11172-3, unfolded). */
    private static final String HALF_FILTER = """
            0 -1 -1 -1 -1 -1 -1 -2 -2 -2 -2 -3 -3 -4 -4 -5 -5 -6 -7 -7 -8 -9 -10 -11 -13 -14 -16 -17 -19 -21 -24 -26
            -29 -31 -35 -38 -41 -45 -49 -53 -58 -63 -68 -73 -79 -85 -91 -97 -104 -111 -117 -125 -132 -139 -147 -154
            -161 -169 -176 -183 -190 -196 -202 -208 -213 -218 -222 -225 -227 -228 -228 -227 -224 -221 -215 -208 -200
            -189 -177 -163 -146 -127 -106 -83 -57 -29 2 36 72 111 153 197 244 294 347 401 459 519 581 645 711 779 848
            919 991 1064 1137 1210 1283 1356 1428 1498 1567 1634 1698 1759 1817 1870 1919 1962 2001 2032 2057 2075
            2085 2087 2080 2063 2037 2000 1952 1893 1822 1739 1644 1535 1414 1280 1131 970 794 605 402 185 -45 -288
            -545 -814 -1095 -1388 -1692 -2006 -2330 -2663 -3004 -3351 -3705 -4063 -4425 -4788 -5153 -5517 -5879 -6237
            -6589 -6935 -7271 -7597 -7910 -8209 -8491 -8755 -8998 -9219 -9416 -9585 -9727 -9838 -9916 -9959 -9966
            -9935 -9863 -9750 -9592 -9389 -9139 -8840 -8492 -8092 -7640 -7134 -6574 -5959 -5288 -4561 -3776 -2935
            -2037 -1082 -70 998 2122 3300 4533 5818 7154 8540 9975 11455 12980 14548 16155 17799 19478 21189 22929
            24694 26482 28289 30112 31947 33791 35640 37489 39336 41176 43006 44821 46617 48390 50137 51853 53534
            55178 56778 58333 59838 61289 62684 64019 65290 66494 67629 68692 69679 70590 71420 72169 72835 73415
            73908 74313 74630 74856 74992 75038
            """;

    private static final double[] ALIAS = {-0.6, -0.535, -0.33, -0.185, -0.095, -0.041, -0.0142, -0.0037};
    private static final double[][] FILTERS = filters();
    private static final double[][] LONG_BASIS = basis(36);
    private static final double[][] SHORT_BASIS = basis(12);

    private final double[][] overlap = new double[32][18];
    private double[] pending = new double[576 + 512];

    /** The granule's 576 samples. */
    double[] samples(Spectrum spectrum) {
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
        String[] half = HALF_FILTER.strip().split("\\s+", -1);
        double[][] filters = new double[32][512];
        for (int band = 0; band < 32; band++) {
            for (int tap = 0; tap < 512; tap++) {
                double lowPass = Integer.parseInt(half[Math.min(tap, 512 - tap)]) / 65536.0;
                filters[band][tap] = lowPass * Math.cos((2 * band + 1) * (tap + 16) * Math.PI / 64);
            }
        }
        return filters;
    }
}
