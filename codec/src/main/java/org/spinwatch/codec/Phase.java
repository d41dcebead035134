package org.spinwatch.codec;

import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLT;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLTP;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S16;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S16P;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S32;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S32P;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.bytedeco.ffmpeg.avutil.AVFrame;

/** Notices when one channel of two is wired the wrong way round, so that mixing them would cancel the sound. */
final class Phase {
    private static final double LOOK_SECONDS = 0.15;
    private static final int LOOK_SAMPLES = 256;
    /** How much of the running correlation each look makes up. */
    private static final double WEIGHT = 0.25;
    /** Wide stereo dips below 0 now and then, but does not stay this low. */
    private static final double OPPOSITE = -0.6;
    /** -80 dBFS. */
    private static final double SILENT_MEAN_SQUARE = 1e-8;

    private final byte[] left = new byte[2 * LOOK_SAMPLES * Float.BYTES];
    private final byte[] right = new byte[LOOK_SAMPLES * Float.BYTES];
    private final ByteBuffer lefts = ByteBuffer.wrap(left).order(ByteOrder.nativeOrder());
    private final ByteBuffer rights = ByteBuffer.wrap(right).order(ByteOrder.nativeOrder());
    private double untilLook;
    private double correlation;
    private boolean opposite;

    boolean isOpposite() {
        return opposite;
    }

    /** Takes each stereo frame in turn. */
    boolean isOpposite(AVFrame frame, int format, int rate, int samples) {
        if (isDue((double) samples / rate)) {
            look(frame, format, Math.min(samples, LOOK_SAMPLES));
        }
        return opposite;
    }

    /** Whether it is time for a look, after this much more audio. */
    boolean isDue(double seconds) {
        untilLook -= seconds;
        if (untilLook > 0) {
            return false;
        }
        untilLook = LOOK_SECONDS;
        return true;
    }

    /** Looks at the low end of the two channels' spectra, whose squares add up to about the samples' mean square. */
    void look(float[] one, float[] other) {
        double product = 0;
        double squares = 0;
        for (int i = 0; i < LOOK_SAMPLES; i++) {
            product += one[i] * other[i];
            squares += one[i] * one[i] + other[i] * other[i];
        }
        weigh(product, squares);
    }

    private void look(AVFrame frame, int format, int count) {
        boolean planar = format == AV_SAMPLE_FMT_FLTP || format == AV_SAMPLE_FMT_S16P || format == AV_SAMPLE_FMT_S32P;
        if (!planar && format != AV_SAMPLE_FMT_FLT && format != AV_SAMPLE_FMT_S16 && format != AV_SAMPLE_FMT_S32) {
            return;
        }
        int width = format == AV_SAMPLE_FMT_S16 || format == AV_SAMPLE_FMT_S16P ? Short.BYTES : Float.BYTES;
        frame.data(0).get(left, 0, count * width * (planar ? 1 : 2));
        if (planar) {
            frame.data(1).get(right, 0, count * width);
        }
        double product = 0;
        double squares = 0;
        for (int i = 0; i < count; i++) {
            double one = sample(lefts, planar ? i : 2 * i, format);
            double other = planar ? sample(rights, i, format) : sample(lefts, 2 * i + 1, format);
            product += one * other;
            squares += one * one + other * other;
        }
        weigh(product / count, squares / count);
    }

    private void weigh(double product, double squares) {
        if (squares > SILENT_MEAN_SQUARE && Double.isFinite(squares)) {
            correlation += WEIGHT * (2 * product / squares - correlation);
            opposite = correlation < (opposite ? 0 : OPPOSITE);
        }
    }

    private static double sample(ByteBuffer bytes, int index, int format) {
        return switch (format) {
            case AV_SAMPLE_FMT_S16, AV_SAMPLE_FMT_S16P -> bytes.getShort(index * Short.BYTES) / 0x1p15;
            case AV_SAMPLE_FMT_S32, AV_SAMPLE_FMT_S32P -> bytes.getInt(index * Integer.BYTES) / 0x1p31;
            default -> bytes.getFloat(index * Float.BYTES);
        };
    }
}
