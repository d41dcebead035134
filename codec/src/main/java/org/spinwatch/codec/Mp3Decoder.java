package org.spinwatch.codec;

import static org.bytedeco.ffmpeg.global.avcodec.AV_PKT_DATA_SKIP_SAMPLES;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_get_side_data;
import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLTP;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avutil.AVFrame;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.SizeTPointer;
import org.jspecify.annotations.Nullable;
import org.spinwatch.mp3.FrameReader;
import org.spinwatch.mp3.Header;
import org.spinwatch.mp3.LowBand;
import org.spinwatch.mp3.Spectrum;

/**
 * Stands in for FFmpeg's MP3 decoder where a low rate is wanted. It decodes only the frequencies that the rate holds, and
 * synthesises one channel.
 */
final class Mp3Decoder implements AutoCloseable {
    /** Above this rate too little is saved. */
    static final int HIGHEST_RATE = 8_000;

    /** Half the rate, and the margin that a {@link LowBand} needs. */
    private static final double TOP_SHARE = 0.5625;

    private final AVFrame frame;
    private final double topHertz;
    private final FrameReader reader;
    private final Phase phase = new Phase();
    private final byte[] bytes = new byte[Header.MAX_FRAME_BYTES];
    private final ByteBuffer view = ByteBuffer.wrap(bytes);
    private final float[] samples = new float[2 * Spectrum.LINES];
    private final FloatPointer plane = new FloatPointer(samples.length);
    private final BytePointer planeBytes = new BytePointer(plane);
    private @Nullable LowBand band;
    private @Nullable Header last;

    /** Whether the frame is set up for its samples. FFmpeg's decoder undoes that. */
    private boolean ownsFrame;

    private int count;

    /** Samples of the stream that a file's header says are the encoder's, and still to come. */
    private long unwanted;

    /** Puts its samples in {@code frame}, as FFmpeg's decoder does. */
    Mp3Decoder(AVFrame frame, int rate) {
        this.frame = frame;
        topHertz = TOP_SHARE * rate;
        reader = new FrameReader(topHertz, this::granule);
    }

    /** Returns false if the packet is no frame of Layer III, and so is FFmpeg's to try. */
    boolean decode(AVPacket packet) {
        int size = Math.min(packet.size(), bytes.length);
        if (size >= Header.BYTES) {
            packet.data().get(bytes, 0, size);
        }
        Header header = new Header(view.getInt(0));
        if (size < Header.BYTES || !header.isValid()) {
            reader.skip();
            ownsFrame = false;
            return false;
        }
        Arrays.fill(bytes, size, Math.max(size, header.frameBytes()), (byte) 0);
        LowBand current = band;
        if (current == null || last == null || !header.continues(last)) {
            current = new LowBand(header.sampleRate(), topHertz);
            band = current;
            ownsFrame = false;
        }
        last = header;
        count = 0;
        reader.read(header, bytes, true);
        if (!ownsFrame) {
            ownsFrame = true;
            frame.format(AV_SAMPLE_FMT_FLTP)
                    .sample_rate(header.sampleRate() / current.step())
                    .data(0, planeBytes);
            av_channel_layout_default(frame.ch_layout(), 1);
        }
        deliver(packet, current.step());
        return true;
    }

    /** Of the last frame that it decoded, if any. */
    Optional<SampleSink.Format> format(int bitRate) {
        return Optional.ofNullable(last)
                .map(header -> new SampleSink.Format(
                        "mp3", header.sampleRate(), header.channels(), bitRate, phase.isOpposite()));
    }

    @Override
    public void close() {
        plane.close();
    }

    private void granule(int sampleRate, List<Spectrum> channels) {
        if (channels.size() == 2
                && channels.get(0).hasWindowsOf(channels.get(1))
                && phase.isDue((double) Spectrum.LINES / sampleRate)) {
            phase.look(channels.get(0).lines, channels.get(1).lines);
        }
        if (band != null) {
            count += band.synthesise(channels, phase.isOpposite(), samples, count);
        }
    }

    /** Leaves out the encoder's delay and padding, which the demuxer tells beside a packet. */
    private void deliver(AVPacket packet, int step) {
        long padding = 0;
        BytePointer skips = packet.side_data_elems() == 0
                ? null
                : av_packet_get_side_data(packet, AV_PKT_DATA_SKIP_SAMPLES, (SizeTPointer) null);
        if (skips != null) {
            ByteBuffer told = skips.capacity(2 * Integer.BYTES).asBuffer().order(ByteOrder.LITTLE_ENDIAN);
            unwanted = Math.max(unwanted, told.getInt());
            padding = Math.max(0, told.getInt());
        }
        int from = (int) Math.min(count, (unwanted + step / 2) / step);
        int length = (int) Math.max(0, count - from - (padding + step / 2) / step);
        unwanted = Math.max(0, unwanted - (long) count * step);
        plane.put(samples, from, length);
        frame.nb_samples(length);
    }
}
