package org.spinwatch.audio;

import static org.bytedeco.ffmpeg.global.avcodec.av_new_packet;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_encoder_by_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_packet;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.AV_OPT_SEARCH_CHILDREN;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S16;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;
import static org.bytedeco.ffmpeg.global.avutil.av_opt_set;

import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.PointerPointer;
import org.bytedeco.javacpp.ShortPointer;
import org.spinwatch.events.FormatException;
import org.spinwatch.ingest.codec.AudioFile;

/**
 * Samples to Opus packets and back, at three bits a sample. The codec is told that all audio is at 24 kHz, whatever its
 * rate, so none is resampled. Opus always transforms at 48 kHz: told the truth about 8 kHz audio, it would take 1.5 times
 * as long and leave 4 dB more noise. Low-delay mode is its transform coder alone, which keeps more of music.
 *
 * <p>The libopus that comes with FFmpeg here is much slower than Debian's, so FFmpeg's own decoder is used.
 */
final class Opus {
    /** Samples in a packet. */
    static final int PACKET = 960;

    /** Decoded audio comes this many samples late. */
    static final int DELAY = 60;

    private static final int RATE = 24_000;
    private static final int BIT_RATE = 3 * RATE;
    private static final int COMPLEXITY = 0;

    /** FFmpeg decodes to 48 kHz. Nothing above 12 kHz was coded, so every second sample is the audio. */
    private static final int STEP = 2;

    static {
        AudioFile.preload();
    }

    private Opus() {}

    /** Codes the samples, and enough silence after them to make up for the delay. */
    static List<byte[]> encode(short[] samples) {
        AVCodec codec = avcodec_find_encoder_by_name("libopus");
        AVCodecContext context = avcodec_alloc_context3(codec);
        AVFrame frame = av_frame_alloc();
        AVPacket packet = av_packet_alloc();
        try {
            context.sample_fmt(AV_SAMPLE_FMT_S16).bit_rate(BIT_RATE).compression_level(COMPLEXITY);
            check(av_opt_set(context, "application", "lowdelay", AV_OPT_SEARCH_CHILDREN));
            check(av_opt_set(
                    context, "frame_duration", Integer.toString(PACKET * 1000 / RATE), AV_OPT_SEARCH_CHILDREN));
            open(context, codec);
            av_channel_layout_default(
                    frame.format(AV_SAMPLE_FMT_S16).nb_samples(PACKET).ch_layout(), 1);
            check(av_frame_get_buffer(frame, 0));
            ShortPointer input = new ShortPointer(frame.data(0));
            List<byte[]> packets = new ArrayList<>();
            for (int at = 0; at < samples.length + DELAY; at += PACKET) {
                int length = Math.max(0, Math.min(PACKET, samples.length - at));
                if (length < PACKET) {
                    input.put(new short[PACKET]);
                }
                input.put(samples, Math.min(at, samples.length), length);
                check(avcodec_send_frame(context, frame.pts(at)));
                check(avcodec_receive_packet(context, packet));
                byte[] bytes = new byte[packet.size()];
                packet.data().get(bytes);
                packets.add(bytes);
            }
            return packets;
        } finally {
            av_packet_free(packet);
            av_frame_free(frame);
            avcodec_free_context(context);
        }
    }

    /** {@link #PACKET} samples for each packet, or a {@link FormatException}. */
    static short[] decode(List<byte[]> packets) {
        AVCodec codec = avcodec_find_decoder_by_name("opus");
        AVCodecContext context = avcodec_alloc_context3(codec);
        AVFrame frame = av_frame_alloc();
        AVPacket packet = av_packet_alloc();
        try {
            open(context, codec);
            short[] samples = new short[packets.size() * PACKET];
            float[] wide = new float[PACKET * STEP];
            int at = 0;
            for (byte[] bytes : packets) {
                av_packet_unref(packet);
                check(av_new_packet(packet, bytes.length));
                packet.data().put(bytes);
                if (avcodec_send_packet(context, packet) < 0
                        || avcodec_receive_frame(context, frame) < 0
                        || frame.nb_samples() != wide.length) {
                    throw FormatException.corrupt(Block.WHAT, "a packet of it cannot be decoded");
                }
                new FloatPointer(frame.data(0)).get(wide);
                for (int i = 0; i < wide.length; i += STEP) {
                    samples[at++] =
                            (short) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(wide[i] * 32_768)));
                }
            }
            return samples;
        } finally {
            av_packet_free(packet);
            av_frame_free(frame);
            avcodec_free_context(context);
        }
    }

    private static void open(AVCodecContext context, AVCodec codec) {
        av_channel_layout_default(context.sample_rate(RATE).thread_count(1).ch_layout(), 1);
        context.time_base().num(1).den(RATE);
        check(avcodec_open2(context, codec, (PointerPointer<?>) null));
    }

    private static void check(int result) {
        if (result < 0) {
            throw new IllegalStateException("FFmpeg's Opus codec failed with error " + result);
        }
    }
}
