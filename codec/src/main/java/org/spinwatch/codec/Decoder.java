package org.spinwatch.codec;

import static org.bytedeco.ffmpeg.global.avcodec.av_packet_alloc;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_free;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_alloc_context3;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_find_decoder;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_free_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_get_name;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_open2;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_parameters_to_context;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_receive_frame;
import static org.bytedeco.ffmpeg.global.avcodec.avcodec_send_packet;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;

import java.io.IOException;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.PointerPointer;

/** Decodes a container's audio to mono samples, allocating nothing per packet. Time is counted, never read. */
public final class Decoder {
    private static final int FORMAT_SECONDS = 2;

    private Decoder() {}

    /** Decodes to the end, passing over damaged packets, and returns how many samples it gave. */
    public static long decode(Container container, int rate, SampleSink sink) throws IOException {
        AVStream stream = container.stream();
        int id = stream.codecpar().codec_id();
        AVCodec codec = avcodec_find_decoder(id);
        if (codec == null) {
            throw new AudioException("its codec, " + avcodec_get_name(id).getString() + ", is not supported");
        }
        AVCodecContext context = avcodec_alloc_context3(codec);
        AVPacket packet = av_packet_alloc();
        AVFrame frame = av_frame_alloc();
        boolean lowBand = container.isMp3() && rate <= Mp3Decoder.HIGHEST_RATE;
        try (Resampler resampler = new Resampler(frame, rate);
                Mp3Decoder mp3 = new Mp3Decoder(frame, rate)) {
            avcodec_parameters_to_context(context, stream.codecpar());
            context.pkt_timebase(stream.time_base()).thread_count(1);
            Ffmpeg.check(avcodec_open2(context, codec, (PointerPointer<?>) null), "its audio header is corrupt");
            boolean more;
            boolean told = false;
            long bytes = 0;
            do {
                more = container.read(packet);
                if (more && lowBand && mp3.decode(packet)) {
                    resampler.convert(sink);
                } else {
                    avcodec_send_packet(context, more ? packet : null);
                    while (avcodec_receive_frame(context, frame) >= 0) {
                        resampler.convert(sink);
                    }
                }
                if (!told) {
                    bytes += more ? packet.size() : 0;
                    long count = resampler.count();
                    told = count >= (long) FORMAT_SECONDS * rate || (!more && count > 0);
                    if (told) {
                        int bitRate = (int) (8 * bytes * rate / count);
                        sink.format(mp3.format(bitRate)
                                .orElseGet(() -> new SampleSink.Format(
                                        avcodec_get_name(id).getString(),
                                        context.sample_rate(),
                                        context.ch_layout().nb_channels(),
                                        bitRate,
                                        resampler.isOpposite())));
                    }
                }
            } while (more);
            resampler.flush(sink);
            return resampler.count();
        } finally {
            av_frame_free(frame);
            av_packet_free(packet);
            avcodec_free_context(context);
        }
    }
}
