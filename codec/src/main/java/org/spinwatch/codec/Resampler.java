package org.spinwatch.codec;

import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLTP;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S16;

import org.bytedeco.ffmpeg.avutil.AVChannelLayout;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/**
 * Mixes decoded frames down to mono at one rate, and follows any change of their rate, channels or format. Two channels in
 * opposite {@link Phase} are subtracted.
 *
 * <p>At 8 kHz it is flat to 3,800 Hz, and keeps what would fold back below that over 40 dB down. A filter so sharp is
 * dear at a high input rate, so a blunt one first brings that down to one and a half times the output's.
 */
final class Resampler implements AutoCloseable {
    private static final int SHARP_LENGTH = 58;
    private static final int BLUNT_LENGTH = 8;

    private final int rate;
    private final AVFrame frame;
    private final AVChannelLayout layout;
    private final PointerPointer<?> planes;
    private final Filter blunt = new Filter();
    private final Filter sharp = new Filter();
    private final short[] samples = new short[Filter.BLOCK];
    private final Phase phase = new Phase();
    private boolean opposite;
    private boolean twoSteps;
    private int inRate;
    private int inChannels;
    private int inFormat = -1;
    private long count;

    /** Converts whatever {@code frame} holds at each call. */
    Resampler(AVFrame frame, int rate) {
        this.rate = rate;
        this.frame = frame;
        this.layout = frame.ch_layout();
        this.planes = frame.data();
    }

    /** How many samples it has given. */
    long count() {
        return count;
    }

    boolean isOpposite() {
        return opposite;
    }

    void convert(SampleSink sink) throws AudioException {
        int frameRate = frame.sample_rate();
        int channels = layout.nb_channels();
        int format = frame.format();
        int length = frame.nb_samples();
        boolean nowOpposite = channels == 2 && phase.isOpposite(frame, format, frameRate, length);
        if (frameRate != inRate || channels != inChannels || format != inFormat || nowOpposite != opposite) {
            flush(sink);
            opposite = nowOpposite;
            configure();
        }
        PointerPointer<?> in = inChannels > AVFrame.AV_NUM_DATA_POINTERS ? frame.extended_data() : planes;
        if (twoSteps) {
            firstStep(in, length, sink);
        } else {
            lastStep(in, length, sink);
        }
    }

    /** Gives what the filters still hold, and starts afresh. */
    void flush(SampleSink sink) throws AudioException {
        if (inRate != 0) {
            inRate = 0;
            if (twoSteps) {
                firstStep(null, 0, sink);
            }
            lastStep(null, 0, sink);
        }
    }

    @Override
    public void close() {
        blunt.close();
        sharp.close();
    }

    private void firstStep(@Nullable PointerPointer<?> in, int length, SampleSink sink) throws AudioException {
        int made = blunt.convert(in, length);
        while (made > 0) {
            lastStep(blunt.output(), made, sink);
            made = made == Filter.BLOCK ? blunt.convert(in, 0) : 0;
        }
    }

    private void lastStep(@Nullable PointerPointer<?> in, int length, SampleSink sink) throws AudioException {
        int made = sharp.convert(in, length);
        while (made > 0) {
            sharp.copyOutput(samples, made);
            count += made;
            sink.accept(samples, 0, made);
            made = made == Filter.BLOCK ? sharp.convert(in, 0) : 0;
        }
    }

    private void configure() throws AudioException {
        inRate = frame.sample_rate();
        inChannels = layout.nb_channels();
        inFormat = frame.format();
        int between = rate * 3 / 2;
        twoSteps = inRate > 2 * between;
        blunt.subtract(opposite);
        sharp.subtract(opposite);
        if (twoSteps) {
            blunt.configure(layout, inFormat, inRate, AV_SAMPLE_FMT_FLTP, between, BLUNT_LENGTH);
            sharp.configure(null, AV_SAMPLE_FMT_FLTP, between, AV_SAMPLE_FMT_S16, rate, SHARP_LENGTH);
        } else {
            sharp.configure(layout, inFormat, inRate, AV_SAMPLE_FMT_S16, rate, SHARP_LENGTH);
        }
    }
}
