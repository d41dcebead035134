package org.spinwatch.mp3;

/** The four bytes that begin a Layer III frame, first byte highest. */
public record Header(int bits) {
    public static final int BYTES = 4;

    /** 320 kbit/s at 32 kHz, padded. */
    public static final int MAX_FRAME_BYTES = 1441;

    /** Sync word, version, layer and sample rate. */
    private static final int STREAM_BITS = 0xFFFE0C00;

    private static final int[] MPEG1_RATES = {44_100, 48_000, 32_000};
    private static final int[] MPEG1_KBITS = {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320};
    private static final int[] MPEG2_KBITS = {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160};

    /** False for free format too, whose frames do not state their length. */
    public boolean isValid() {
        return field(21, 11) == 0x7FF
                && version() != 1
                && field(17, 2) == 1
                && field(12, 4) != 0
                && field(12, 4) != 15
                && field(10, 2) != 3;
    }

    public boolean continues(Header earlier) {
        return isValid() && ((bits ^ earlier.bits) & STREAM_BITS) == 0;
    }

    boolean isMpeg1() {
        return version() == 3;
    }

    /** MPEG-2 halves the rates of MPEG-1, and MPEG-2.5 quarters them. */
    public int sampleRate() {
        return MPEG1_RATES[field(10, 2)] >> Math.min(3 - version(), 2);
    }

    int granules() {
        return isMpeg1() ? 2 : 1;
    }

    public int channels() {
        return field(6, 2) == 3 ? 1 : 2;
    }

    boolean midSide() {
        return isJointStereo() && field(5, 1) == 1;
    }

    boolean intensity() {
        return isJointStereo() && field(4, 1) == 1;
    }

    public boolean hasCrc() {
        return field(16, 1) == 0;
    }

    public int sideInfoStart() {
        return hasCrc() ? BYTES + 2 : BYTES;
    }

    public int sideInfoBytes() {
        if (isMpeg1()) {
            return channels() == 1 ? 17 : 32;
        }
        return channels() == 1 ? 9 : 17;
    }

    public int mainDataStart() {
        return sideInfoStart() + sideInfoBytes();
    }

    public int frameBytes() {
        int bitRate = 1000 * (isMpeg1() ? MPEG1_KBITS : MPEG2_KBITS)[field(12, 4)];
        return granules() * Spectrum.LINES / Byte.SIZE * bitRate / sampleRate() + field(9, 1);
    }

    private boolean isJointStereo() {
        return field(6, 2) == 1;
    }

    private int version() {
        return field(19, 2);
    }

    private int field(int lowestBit, int width) {
        return (bits >>> lowestBit) & ((1 << width) - 1);
    }
}
