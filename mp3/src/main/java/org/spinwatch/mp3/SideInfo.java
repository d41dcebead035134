package org.spinwatch.mp3;

import org.spinwatch.mp3.ScaleBands.Block;

/** How one channel of one granule is coded. */
final class SideInfo {
    static final int NORMAL_WINDOW = 0;
    static final int SHORT_WINDOWS = 2;

    /** Of scale factors and Huffman codes together: the standard's part2_3_length. */
    final int bitCount;

    final int globalGain;
    final int scaleCompress;

    /** The standard's block_type: normal, start, short or stop. */
    final int windowShape;

    final ScaleBands bands;

    /** The code tables of the three regions of big values, and where each region ends. */
    final int[] tables = new int[3];

    final int[] regionEnds = new int[3];
    final int[] windowGains = new int[ScaleBands.WINDOWS];
    final boolean preEmphasis;
    final boolean coarseScale;
    final boolean plainQuads;
    final boolean valid;

    SideInfo(Header header, Bits in) {
        int rate = header.sampleRate();
        bitCount = in.read(12);
        int bigValues = 2 * in.read(9);
        globalGain = in.read(8);
        scaleCompress = in.read(header.isMpeg1() ? 4 : 9);
        boolean switched = in.flag();
        if (switched) {
            windowShape = in.read(2);
            Block ifShort = in.flag() ? Block.MIXED : Block.SHORT;
            bands = ScaleBands.of(rate, windowShape == SHORT_WINDOWS ? ifShort : Block.LONG);
            read(in, 5, tables, 2);
            read(in, 3, windowGains, ScaleBands.WINDOWS);
            // The regions are implied: three short bands or eight long ones, then all the rest.
            regionEnds[0] = windowShape == SHORT_WINDOWS
                    ? ScaleBands.of(rate, Block.SHORT).start(3 * ScaleBands.WINDOWS)
                    : bands.start(8);
            regionEnds[1] = Spectrum.LINES;
        } else {
            windowShape = NORMAL_WINDOW;
            bands = ScaleBands.of(rate, Block.LONG);
            read(in, 5, tables, 3);
            int firstBands = in.read(4) + 1;
            regionEnds[0] = bands.start(firstBands);
            regionEnds[1] = bands.start(firstBands + in.read(3) + 1);
        }
        regionEnds[0] = Math.min(regionEnds[0], bigValues);
        regionEnds[1] = Math.min(regionEnds[1], bigValues);
        regionEnds[2] = bigValues;
        preEmphasis = header.isMpeg1() && in.flag();
        coarseScale = in.flag();
        plainQuads = in.flag();
        valid = bigValues <= Spectrum.LINES && !(switched && windowShape == NORMAL_WINDOW);
    }

    private static void read(Bits in, int width, int[] into, int count) {
        for (int i = 0; i < count; i++) {
            into[i] = in.read(width);
        }
    }
}
