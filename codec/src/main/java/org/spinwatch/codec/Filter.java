package org.spinwatch.codec;

import static org.bytedeco.ffmpeg.global.avutil.AV_CHANNEL_ORDER_NATIVE;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLTP;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set_double;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set_int;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set_sample_fmt;
import static org.bytedeco.ffmpeg.global.swresample.swr_alloc_set_opts2;
import static org.bytedeco.ffmpeg.global.swresample.swr_convert;
import static org.bytedeco.ffmpeg.global.swresample.swr_free;
import static org.bytedeco.ffmpeg.global.swresample.swr_init;
import static org.bytedeco.ffmpeg.global.swresample.swr_set_matrix;

import java.util.Arrays;
import org.bytedeco.ffmpeg.avutil.AVChannelLayout;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.bytedeco.javacpp.PointerPointer;
import org.bytedeco.javacpp.ShortPointer;
import org.jspecify.annotations.Nullable;

/** One step of resampling, to mono, through a Kaiser low-pass that is centred on the lower Nyquist frequency. */
final class Filter implements AutoCloseable {
    /** The most samples that one call makes. */
    static final int BLOCK = 4_096;

    /** Stops by about 50 dB. */
    private static final double KAISER_BETA = 4.6;

    private final SwrContext context = new SwrContext(null);
    private final ShortPointer block = new ShortPointer((long) BLOCK * Float.BYTES / Short.BYTES);
    private final PointerPointer<ShortPointer> blocks = new PointerPointer<ShortPointer>(1).put(0, block);
    private boolean subtracts;

    /** Whether, from its next start on, the second of two channels is taken from the first and not added. */
    void subtract(boolean second) {
        subtracts = second;
    }

    /** Starts afresh. A null {@code layout} is mono; {@code length} counts samples at the lower rate. */
    void configure(@Nullable AVChannelLayout layout, int inFormat, int inRate, int outFormat, int outRate, int length)
            throws AudioException {
        int channels = layout == null ? 1 : layout.nb_channels();
        String refusal = "its " + channels + " channels at " + inRate + " Hz cannot be converted";
        swr_free(context);
        try (AVChannelLayout mono = new AVChannelLayout().zero()) {
            av_channel_layout_default(mono, 1);
            AVChannelLayout in = layout == null ? mono : layout;
            Ffmpeg.check(
                    swr_alloc_set_opts2(context, mono, outFormat, outRate, in, inFormat, inRate, 0, null), refusal);
        }
        av_opt_set_sample_fmt(context, "internal_sample_fmt", AV_SAMPLE_FMT_FLTP, 0);
        av_opt_set_double(context, "rematrix_maxval", 1, 0);
        av_opt_set_int(context, "filter_size", length, 0);
        av_opt_set_double(context, "kaiser_beta", KAISER_BETA, 0);
        av_opt_set_double(context, "cutoff", 1, 0);
        av_opt_set_int(context, "linear_interp", 0, 0);
        if (layout != null && channels > 2 && layout.order() != AV_CHANNEL_ORDER_NATIVE) {
            double[] evenly = new double[channels];
            Arrays.fill(evenly, 1.0 / channels);
            swr_set_matrix(context, evenly, channels);
        }
        if (subtracts && channels == 2) {
            swr_set_matrix(context, new double[] {0.5, -0.5}, channels);
        }
        Ffmpeg.check(swr_init(context), refusal);
    }

    /** Takes samples, or flushes if {@code in} is null, and says how many it made. After a full block, ask again. */
    int convert(@Nullable PointerPointer<?> in, int length) throws AudioException {
        return Ffmpeg.check(swr_convert(context, blocks, BLOCK, in, length), "its audio cannot be converted");
    }

    /** What it last made, as the next filter's input. */
    PointerPointer<?> output() {
        return blocks;
    }

    /** What it last made, if that is 16-bit. */
    void copyOutput(short[] into, int length) {
        block.get(into, 0, length);
    }

    @Override
    public void close() {
        swr_free(context);
        blocks.close();
        block.close();
    }
}
