package org.spinwatch.ingest.codec;

import static org.bytedeco.ffmpeg.global.avutil.AV_CHANNEL_ORDER_NATIVE;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLTP;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S16;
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
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.bytedeco.javacpp.PointerPointer;
import org.bytedeco.javacpp.ShortPointer;
import org.jspecify.annotations.Nullable;

/** Mixes decoded frames down to mono at one rate, and follows any change of their rate, channels or format. */
final class Resampler implements AutoCloseable {
    // A Kaiser filter centred on the output's Nyquist frequency. At 8 kHz it is flat to 3,800 Hz, and what would
    // fold back below that is about 50 dB down; FFmpeg's default loses 4 dB there and lets 18 dB suffice.
    private static final int FILTER_SIZE = Integer.getInteger("fs", 60);
    private static final double KAISER_BETA = 4.6;

    private static final int BLOCK = 4_096;
    private static final int PLANES_IN_FRAME = AVFrame.AV_NUM_DATA_POINTERS;

    private final int rate;
    private final AVFrame frame;
    private final AVChannelLayout layout;
    private final PointerPointer<?> planes;
    private final SwrContext context = new SwrContext(null);
    private final ShortPointer block = new ShortPointer(BLOCK);
    private final PointerPointer<ShortPointer> blocks = new PointerPointer<ShortPointer>(1).put(0, block);
    private final short[] samples = new short[BLOCK];
    private int inRate;
    private int inChannels;
    private int inFormat;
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

    void convert(SampleSink sink) throws AudioException {
        if (frame.sample_rate() != inRate || layout.nb_channels() != inChannels || frame.format() != inFormat) {
            flush(sink);
            configure();
        }
        drain(inChannels > PLANES_IN_FRAME ? frame.extended_data() : planes, frame.nb_samples(), sink);
    }

    /** Gives what the filter still holds, and starts afresh. */
    void flush(SampleSink sink) throws AudioException {
        if (inRate != 0) {
            inRate = 0;
            drain(null, 0, sink);
        }
    }

    @Override
    public void close() {
        swr_free(context);
        blocks.close();
        block.close();
    }

    private void drain(@Nullable PointerPointer<?> in, int length, SampleSink sink) throws AudioException {
        int made;
        int left = length;
        do {
            made = Ffmpeg.check(swr_convert(context, blocks, BLOCK, in, left), "its audio cannot be converted");
            left = 0;
            if (made > 0) {
                block.get(samples, 0, made);
                count += made;
                sink.accept(samples, 0, made);
            }
        } while (made == BLOCK);
    }

    private void configure() throws AudioException {
        int channels = layout.nb_channels();
        String refusal = channels + " channels at " + frame.sample_rate() + " Hz cannot be converted";
        swr_free(context);
        try (AVChannelLayout mono = new AVChannelLayout().zero()) {
            av_channel_layout_default(mono, 1);
            Ffmpeg.check(
                    swr_alloc_set_opts2(
                            context,
                            mono,
                            AV_SAMPLE_FMT_S16,
                            rate,
                            layout,
                            frame.format(),
                            frame.sample_rate(),
                            0,
                            null),
                    refusal);
        }
        av_opt_set_sample_fmt(context, "internal_sample_fmt", Integer.getInteger("fmt", AV_SAMPLE_FMT_FLTP), 0);
        av_opt_set_int(context, "filter_size", FILTER_SIZE, 0);
        av_opt_set_double(context, "kaiser_beta", KAISER_BETA, 0);
        av_opt_set_double(context, "cutoff", 1, 0);
        av_opt_set_int(context, "linear_interp", 0, 0);
        if (channels > 2 && layout.order() != AV_CHANNEL_ORDER_NATIVE) {
            double[] evenly = new double[channels];
            Arrays.fill(evenly, 1.0 / channels);
            swr_set_matrix(context, evenly, channels);
        }
        Ffmpeg.check(swr_init(context), refusal);
        inRate = frame.sample_rate();
        inChannels = channels;
        inFormat = frame.format();
    }
}
