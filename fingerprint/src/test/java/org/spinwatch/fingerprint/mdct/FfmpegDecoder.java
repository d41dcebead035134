package org.spinwatch.fingerprint.mdct;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import org.bytedeco.ffmpeg.avcodec.AVCodec;
import org.bytedeco.ffmpeg.avcodec.AVCodecContext;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.FloatPointer;
import org.spinwatch.codec.AudioFile;

/** FFmpeg's MP3 decoder with nothing after it: no mixing, rounding or trimming. */
final class FfmpegDecoder {
    private FfmpegDecoder() {}

    /** The samples of left and right; none on the right for mono. */
    static List<double[]> decode(Path file) {
        AudioFile.preload();
        AVFormatContext input = new AVFormatContext(null);
        assertThat(avformat.avformat_open_input(input, "file:" + file, avformat.av_find_input_format("mp3"), null))
                .isZero();
        AVCodec codec = avcodec.avcodec_find_decoder_by_name("mp3float");
        AVCodecContext decoder = avcodec.avcodec_alloc_context3(codec).flags2(avcodec.AV_CODEC_FLAG2_SKIP_MANUAL);
        // FFmpeg then refuses a frame whose CRC is wrong.
        decoder.err_recognition(avcodec.AV_EF_CRCCHECK | avcodec.AV_EF_EXPLODE);
        AVPacket packet = avcodec.av_packet_alloc();
        AVFrame frame = avutil.av_frame_alloc();
        List<DoubleStream.Builder> channels = List.of(DoubleStream.builder(), DoubleStream.builder());
        try {
            assertThat(avcodec.avcodec_open2(decoder, codec, (AVDictionary) null))
                    .isZero();
            while (avformat.av_read_frame(input, packet) >= 0) {
                assertThat(avcodec.avcodec_send_packet(decoder, packet)).isZero();
                avcodec.av_packet_unref(packet);
                while (avcodec.avcodec_receive_frame(decoder, frame) >= 0) {
                    for (int channel = 0; channel < frame.ch_layout().nb_channels(); channel++) {
                        float[] samples = new float[frame.nb_samples()];
                        new FloatPointer(frame.data(channel)).get(samples);
                        for (float sample : samples) {
                            channels.get(channel).add(sample);
                        }
                    }
                }
            }
        } finally {
            avutil.av_frame_free(frame);
            avcodec.av_packet_free(packet);
            avcodec.avcodec_free_context(decoder);
            avformat.avformat_close_input(input);
        }
        return channels.stream().map(channel -> channel.build().toArray()).toList();
    }
}
