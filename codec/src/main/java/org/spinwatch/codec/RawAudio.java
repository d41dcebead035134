package org.spinwatch.codec;

import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_S16;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_alloc;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_free;
import static org.bytedeco.ffmpeg.global.avutil.av_frame_get_buffer;

import java.io.IOException;
import java.io.InputStream;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;

/** Mono 16-bit little-endian samples without a header, as a tuner's program writes them. */
public final class RawAudio {
    private static final int BLOCKS_A_SECOND = 20;

    private RawAudio() {}

    /** Gives the samples, which are at {@code rawRate}, at {@code rate} until the stream ends. */
    public static void decode(InputStream in, int rawRate, int rate, SampleSink sink) throws IOException {
        Ffmpeg.load();
        byte[] block = new byte[rawRate / BLOCKS_A_SECOND * Short.BYTES];
        AVFrame frame =
                av_frame_alloc().format(AV_SAMPLE_FMT_S16).sample_rate(rawRate).nb_samples(block.length / Short.BYTES);
        try (Resampler resampler = new Resampler(frame, rate)) {
            av_channel_layout_default(frame.ch_layout(), 1);
            Ffmpeg.check(av_frame_get_buffer(frame, 0), "there is no memory for its samples");
            BytePointer samples = frame.data(0);
            for (int count; (count = in.readNBytes(block, 0, block.length)) >= Short.BYTES; ) {
                samples.put(block, 0, count);
                frame.nb_samples(count / Short.BYTES);
                resampler.convert(sink);
            }
            resampler.flush(sink);
        } finally {
            av_frame_free(frame);
        }
    }
}
