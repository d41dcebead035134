package org.spinwatch.mp3;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.spinwatch.mp3.ScaleBands.Block;

/** One channel's scale factors, by band. They come in four groups, each with its own number of bits. */
final class ScaleFactors {
    private static final int GROUPS = 4;
    private static final int[] LOW_WIDTHS = {0, 0, 0, 0, 3, 1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4};
    private static final int[] HIGH_WIDTHS = {0, 1, 2, 3, 0, 1, 2, 3, 1, 2, 3, 1, 2, 3, 2, 3};
    private static final int[] PRE_EMPHASIS = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 3, 3, 3, 2, 0};

    /** The groups' sizes in long, short and mixed blocks. */
    private static final int[][] MPEG1_GROUPS = {{6, 5, 5, 5}, {9, 9, 9, 9}, {8, 9, 9, 9}};

    /** The same for each range of scalefac_compress: three for plain channels, three for intensity positions. */
    private static final int[][][] MPEG2_GROUPS = {
        {{6, 5, 5, 5}, {9, 9, 9, 9}, {6, 9, 9, 9}},
        {{6, 5, 7, 3}, {9, 9, 12, 6}, {6, 9, 12, 6}},
        {{11, 10, 0, 0}, {18, 18, 0, 0}, {15, 18, 0, 0}},
        {{7, 7, 7, 0}, {12, 12, 12, 0}, {6, 15, 12, 0}},
        {{6, 6, 6, 3}, {12, 9, 9, 6}, {6, 12, 9, 6}},
        {{8, 8, 5, 0}, {15, 12, 9, 0}, {6, 18, 9, 0}}
    };

    /** Where each range begins. Within it, the four widths are the digits of a number with these radices. */
    private static final int[] RANGE_STARTS = {0, 400, 500, 0, 180, 244};

    private static final int[][] RADICES = {
        {5, 5, 4, 4}, {5, 5, 4, 1}, {4, 3, 1, 1}, {5, 6, 6, 1}, {4, 4, 4, 1}, {4, 3, 1, 1}
    };
    private static final int PRE_EMPHASISED_RANGE = 2;
    private static final int FIRST_INTENSITY_RANGE = 3;

    /** Gains are powers of two in quarter steps. This many lie below 1, which is more than any stream can ask for. */
    private static final int UNITY = 512;

    private static final int UNITY_GLOBAL_GAIN = 210;
    private static final double[] GAINS = IntStream.range(0, UNITY + 256 - UNITY_GLOBAL_GAIN)
            .mapToDouble(step -> StrictMath.pow(2, (step - UNITY) / 4.0))
            .toArray();

    private final int[] factors = new int[ScaleBands.MAX_COUNT];
    private final int[] bandWidths = new int[ScaleBands.MAX_COUNT];
    private final int[] widths = new int[GROUPS];
    private boolean preEmphasis;

    /** @param kept a bit for each group, first group highest, that keeps the values of the frame's first granule */
    void readMpeg1(Bits in, SideInfo side, int kept) {
        Arrays.fill(widths, 0, 2, LOW_WIDTHS[side.scaleCompress]);
        Arrays.fill(widths, 2, GROUPS, HIGH_WIDTHS[side.scaleCompress]);
        preEmphasis = side.preEmphasis;
        read(in, MPEG1_GROUPS, side.bands.block, side.bands.block == Block.LONG ? kept : 0);
    }

    /** @param positions whether this is the right channel of intensity stereo */
    void readMpeg2(Bits in, SideInfo side, boolean positions) {
        int code = positions ? side.scaleCompress / 2 : side.scaleCompress;
        int range = (positions ? FIRST_INTENSITY_RANGE : 0) + 2;
        while (code < RANGE_STARTS[range]) {
            range--;
        }
        code -= RANGE_STARTS[range];
        for (int group = GROUPS - 1; group >= 0; group--) {
            widths[group] = code % RADICES[range][group];
            code /= RADICES[range][group];
        }
        preEmphasis = range == PRE_EMPHASISED_RANGE;
        read(in, MPEG2_GROUPS[range], side.bands.block, 0);
    }

    int factor(int band) {
        return factors[band];
    }

    /** Whether the band's factor is the highest that its bits can hold. */
    boolean isFull(int band) {
        return bandWidths[band] > 0 && factors[band] == (1 << bandWidths[band]) - 1;
    }

    /** What the band's values are multiplied by. */
    float gain(SideInfo side, int band) {
        int factor = factors[band];
        int steps = side.globalGain - UNITY_GLOBAL_GAIN;
        if (band >= side.bands.longCount) {
            steps -= 8 * side.windowGains[side.bands.window(band)];
        } else if (preEmphasis) {
            factor += PRE_EMPHASIS[band];
        }
        return (float) GAINS[UNITY + steps - factor * (side.coarseScale ? 4 : 2)];
    }

    private void read(Bits in, int[][] sizesByBlock, Block block, int kept) {
        int[] sizes = switch (block) {
            case LONG -> sizesByBlock[0];
            case SHORT -> sizesByBlock[1];
            case MIXED -> sizesByBlock[2];
        };
        int band = 0;
        for (int group = 0; group < GROUPS; group++) {
            boolean sent = (kept & (8 >> group)) == 0;
            for (int i = 0; i < sizes[group]; i++, band++) {
                if (sent) {
                    factors[band] = in.read(widths[group]);
                    bandWidths[band] = widths[group];
                }
            }
        }
        Arrays.fill(factors, band, factors.length, 0);
    }
}
