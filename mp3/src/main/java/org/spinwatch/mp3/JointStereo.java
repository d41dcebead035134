package org.spinwatch.mp3;

import java.util.Arrays;

/** Turns jointly coded channels, in the order of the stream, into left and right. */
final class JointStereo {
    private static final float HALF_POWER = (float) Math.sqrt(0.5);

    /** In MPEG-1, positions from this one on mean that the band is not intensity coded. */
    private static final int MPEG1_POSITIONS = 7;

    private JointStereo() {}

    static void midSide(float[] left, float[] right, int from, int to) {
        for (int i = from; i < to; i++) {
            float mid = left[i];
            left[i] = (mid + right[i]) * HALF_POWER;
            right[i] = (mid - right[i]) * HALF_POWER;
        }
    }

    /**
     * Above the right channel's last value, each window by itself, the left channel holds both, and the right one's
     * scale factors say where between them the sound stands.
     */
    static void intensity(Header header, SideInfo side, ScaleFactors positions, float[] left, float[] right) {
        ScaleBands bands = side.bands;
        boolean[] sounded = new boolean[ScaleBands.WINDOWS];
        for (int band = bands.count - 1; band >= 0; band--) {
            int from = bands.start(band);
            int to = bands.start(band + 1);
            boolean isLong = band < bands.longCount;
            int window = isLong ? 0 : bands.window(band);
            if (isLong) {
                Arrays.fill(sounded, sounded[0] || sounded[1] || sounded[2]);
            }
            for (int i = from; i < to; i++) {
                sounded[window] |= right[i] != 0;
            }
            // The top band has no scale factor, and takes that of the band below.
            int step = isLong ? 1 : ScaleBands.WINDOWS;
            int source = band + step < bands.count ? band : band - step;
            int position = positions.factor(source);
            boolean placed = header.isMpeg1() ? position < MPEG1_POSITIONS : !positions.isFull(source);
            if (placed && !sounded[window]) {
                float leftGain = (float) gain(header, side, position, true);
                float rightGain = (float) gain(header, side, position, false);
                for (int i = from; i < to; i++) {
                    right[i] = left[i] * rightGain;
                    left[i] *= leftGain;
                }
            } else if (header.midSide()) {
                midSide(left, right, from, to);
            }
        }
    }

    private static double gain(Header header, SideInfo side, int position, boolean left) {
        if (header.isMpeg1()) {
            double sine = StrictMath.sin(position * Math.PI / 12);
            double cosine = StrictMath.cos(position * Math.PI / 12);
            return (left ? sine : cosine) / (sine + cosine);
        }
        // Odd positions turn the left channel down, and even ones the right.
        int steps = (position % 2 == 1) == left ? (position + 1) / 2 : 0;
        return StrictMath.pow(2, -steps * (side.scaleCompress % 2 == 0 ? 0.25 : 0.5));
    }
}
