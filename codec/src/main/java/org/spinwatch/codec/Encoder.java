package org.spinwatch.codec;

import static org.spinwatch.codec.Ffmpeg.check;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVChannelLayout;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.ffmpeg.global.swresample;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.bytedeco.javacpp.PointerPointer;
import org.bytedeco.javacpp.ShortPointer;
import org.jspecify.annotations.Nullable;

/** Writes one file in an {@link Encoding}. */
final class Encoder implements AutoCloseable {
    private static final String FAILED = "encoding failed";
    private static final int BLOCK = 4_096;

    private final AVFormatContext muxer = new AVFormatContext(null);
    private final AVIOContext file = new AVIOContext(null);
    private final AVCodecContext context = avcodec.avcodec_alloc_context3(null);
    private final SwrContext resampler = new SwrContext(null);
    private final AVFrame frame = avutil.av_frame_alloc();
    private final AVPacket packet = avcodec.av_packet_alloc();
    private long position;

    @SuppressWarnings("deprecation") // sample_fmts: its successor has no usable binding.
    void open(Encoding encoding, Path path, Tags tags, Map<String, String> muxerOptions) throws AudioException {
        AVCodec codec = avcodec.avcodec_find_encoder_by_name(encoding.codec());
        if (codec == null) {
            throw new AudioException("there is no encoder named " + encoding.codec());
        }
        String refusal = "cannot encode as " + encoding;
        check(avformat.avformat_alloc_output_context2(muxer, null, encoding.container(), null), refusal);
        context.sample_fmt(codec.sample_fmts().get(0)).sample_rate(encoding.rate());
        context.bit_rate(encoding.bitRate()).strict_std_compliance(avcodec.FF_COMPLIANCE_EXPERIMENTAL);
        context.time_base().num(1).den(encoding.rate());
        avutil.av_channel_layout_default(context.ch_layout(), encoding.channels());
        if ((muxer.oformat().flags() & avformat.AVFMT_GLOBALHEADER) != 0) {
            context.flags(context.flags() | avcodec.AV_CODEC_FLAG_GLOBAL_HEADER);
        }
        if (encoding.codec().equals("libmp3lame")) {
            // LAME's fast mode: the demo encodes while its user waits.
            context.compression_level(7);
        }
        check(avcodec.avcodec_open2(context, codec, (PointerPointer<?>) null), refusal);
        AVStream stream = avformat.avformat_new_stream(muxer, null).time_base(context.time_base());
        check(avcodec.avcodec_parameters_from_context(stream.codecpar(), context), refusal);
        muxer.metadata(Ffmpeg.dictionary(named(tags, encoding.container())));
        check(avformat.avio_open(file, "file:" + path, avformat.AVIO_FLAG_WRITE), "cannot write " + path);
        muxer.pb(file);
        AVDictionary options = Ffmpeg.dictionary(muxerOptions);
        int result = avformat.avformat_write_header(muxer, options);
        avutil.av_dict_free(options);
        check(result, refusal);
    }

    void encode(short[] samples, int rate) throws AudioException {
        try (AVChannelLayout mono = new AVChannelLayout().zero()) {
            avutil.av_channel_layout_default(mono, 1);
            swresample.swr_alloc_set_opts2(
                    resampler,
                    context.ch_layout(),
                    context.sample_fmt(),
                    context.sample_rate(),
                    mono,
                    avutil.AV_SAMPLE_FMT_S16,
                    rate,
                    0,
                    null);
        }
        double[] toEveryChannel = new double[context.ch_layout().nb_channels()];
        Arrays.fill(toEveryChannel, 1);
        swresample.swr_set_matrix(resampler, toEveryChannel, 1);
        check(swresample.swr_init(resampler), FAILED);
        int size = context.frame_size() > 0 ? context.frame_size() : BLOCK;
        try (ShortPointer block = new ShortPointer(BLOCK);
                PointerPointer<ShortPointer> blocks = new PointerPointer<ShortPointer>(1).put(0, block)) {
            // Only the last frame may be short, so one is made only when the resampler holds more than enough.
            long spare = (long) BLOCK * context.sample_rate() / rate;
            for (int at = 0; at < samples.length; at += BLOCK) {
                int length = Math.min(BLOCK, samples.length - at);
                block.put(samples, at, length);
                check(swresample.swr_convert(resampler, (PointerPointer<?>) null, 0, blocks, length), FAILED);
                while (swresample.swr_get_out_samples(resampler, 0) > size + spare) {
                    send(size, blocks);
                }
            }
            boolean more = true;
            while (more) {
                more = send(size, null) == size;
            }
        }
        check(avcodec.avcodec_send_frame(context, null), FAILED);
        writePackets();
        check(avformat.av_write_trailer(muxer), FAILED);
    }

    @Override
    public void close() {
        avcodec.av_packet_free(packet);
        avutil.av_frame_free(frame);
        swresample.swr_free(resampler);
        avcodec.avcodec_free_context(context);
        avformat.avio_close(file);
        avformat.avformat_free_context(muxer);
    }

    /** Encodes up to {@code size} samples from the resampler, which a null {@code in} flushes. */
    private int send(int size, @Nullable PointerPointer<?> in) throws AudioException {
        avutil.av_frame_unref(frame);
        frame.format(context.sample_fmt()).sample_rate(context.sample_rate()).nb_samples(size);
        avutil.av_channel_layout_copy(frame.ch_layout(), context.ch_layout());
        check(avutil.av_frame_get_buffer(frame, 0), FAILED);
        int made = check(swresample.swr_convert(resampler, frame.extended_data(), size, in, 0), FAILED);
        if (made > 0) {
            check(avcodec.avcodec_send_frame(context, frame.nb_samples(made).pts(position)), FAILED);
            position += made;
            writePackets();
        }
        return made;
    }

    private void writePackets() throws AudioException {
        while (avcodec.avcodec_receive_packet(context, packet) >= 0) {
            avcodec.av_packet_rescale_ts(
                    packet, context.time_base(), muxer.streams(0).time_base());
            check(avformat.av_interleaved_write_frame(muxer, packet), FAILED);
        }
    }

    private static Map<String, String> named(Tags tags, String container) {
        boolean id3 = container.equals("mp3") || container.equals("aiff");
        String[] names = {"title", "artist", "album", id3 ? "publisher" : "label", id3 ? "TSRC" : "ISRC"};
        String[] values = {tags.title(), tags.artist(), tags.album(), tags.label(), tags.isrc()};
        Map<String, String> named = new HashMap<>();
        for (int i = 0; i < names.length; i++) {
            if (values[i] != null) {
                named.put(names[i], values[i]);
            }
        }
        return named;
    }
}
