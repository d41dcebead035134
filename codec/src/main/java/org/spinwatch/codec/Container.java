package org.spinwatch.codec;

import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_ALL;
import static org.bytedeco.ffmpeg.global.avcodec.AVDISCARD_DEFAULT;
import static org.bytedeco.ffmpeg.global.avcodec.AV_CODEC_ID_NONE;
import static org.bytedeco.ffmpeg.global.avcodec.av_packet_unref;
import static org.bytedeco.ffmpeg.global.avformat.AV_DISPOSITION_DEFAULT;
import static org.bytedeco.ffmpeg.global.avformat.av_read_frame;
import static org.bytedeco.ffmpeg.global.avformat.avformat_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avformat_close_input;
import static org.bytedeco.ffmpeg.global.avformat.avformat_find_stream_info;
import static org.bytedeco.ffmpeg.global.avformat.avformat_open_input;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_INVALIDDATA;
import static org.bytedeco.ffmpeg.global.avutil.AVMEDIA_TYPE_AUDIO;
import static org.bytedeco.ffmpeg.global.avutil.AV_TIME_BASE;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_free;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avcodec.AVPacket;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVStream;
import org.bytedeco.ffmpeg.avutil.AVDictionary;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/** An open file or stream, as the packets of its main audio. Video and cover art are passed over. */
public final class Container implements AutoCloseable {
    private static final String NOT_AUDIO = "it is corrupt, or not audio in a known format";
    /** Keeps playlists and the like from opening anything. No protocol has this name. */
    private static final Map<String, String> BYTES_ONLY = Map.of("protocol_whitelist", "none");
    /** A stream joined in mid-frame is probed up to this limit, which at 32 kbit/s takes 4 s to arrive. */
    private static final String STREAM_PROBE_BYTES = "16384";

    private static final int SEEK_INDEX_BYTES = 16 << 10;

    private static final int MAX_DAMAGED_IN_A_ROW = 100;

    private final AVFormatContext context = avformat_alloc_context();
    private final @Nullable ByteInput input;
    private final @Nullable FfmpegInterrupt interrupt;
    private int audio = -1;

    private Container(@Nullable ByteInput input, @Nullable BooleanSupplier cancelled) {
        this.input = input;
        this.interrupt = cancelled == null ? null : new FfmpegInterrupt(context, cancelled);
        if (input != null) {
            context.pb(input.context());
        }
    }

    /** Opens a file. Its {@code extension} counts only where its content leaves doubt. */
    static Container ofFile(SeekableByteChannel file, String extension) throws IOException {
        Ffmpeg.load();
        return new Container(new ByteInput(Channels.newInputStream(file), file), null)
                .open("audio." + extension, BYTES_ONLY, true);
    }

    /** Opens a stream, which the caller closes. Its {@code extension} counts only where its content leaves doubt. */
    public static Container ofStream(InputStream in, String extension) throws IOException {
        Ffmpeg.load();
        Map<String, String> options = new HashMap<>(BYTES_ONLY);
        options.put("formatprobesize", STREAM_PROBE_BYTES);
        // A live WAV outlasts whatever length its header gives.
        options.put("ignore_length", "1");
        return new Container(new ByteInput(in, null), null).open("audio." + extension, options, false);
    }

    /** Has FFmpeg connect to a URL, over the network alone. Every wait ends once {@code cancelled} is true. */
    public static Container ofUrl(String url, Map<String, String> options, BooleanSupplier cancelled)
            throws IOException {
        Ffmpeg.load();
        Map<String, String> all = new HashMap<>(options);
        all.put("protocol_whitelist", "rtmp,rtmps,rtsp,rtp,srt,tcp,udp,tls");
        return new Container(null, cancelled).open(url, all, false);
    }

    /** The tags at its start. */
    public Tags tags() {
        return Tags.of(allTags());
    }

    Map<String, String> allTags() {
        Map<String, String> all = new HashMap<>();
        // Elsewhere than in Ogg, a stream's title is a name such as "Stereo".
        Ffmpeg.collect(isOgg() ? stream().metadata() : context.metadata(), all);
        return all;
    }

    /** The length that the headers give or suggest. */
    OptionalDouble seconds() {
        long duration = context.duration();
        return duration > 0 ? OptionalDouble.of((double) duration / AV_TIME_BASE) : OptionalDouble.empty();
    }

    boolean isOgg() {
        return context.iformat().name().getString().equals("ogg");
    }

    /** Whether it is MPEG audio with nothing around it but tags. */
    boolean isMp3() {
        return context.iformat().name().getString().equals("mp3");
    }

    AVStream stream() {
        return context.streams(audio);
    }

    /** Reads the next packet of audio, or returns false at the end. */
    boolean read(AVPacket packet) throws IOException {
        int damaged = 0;
        while (true) {
            av_packet_unref(packet);
            int result = av_read_frame(context, packet);
            if (result >= 0) {
                if (packet.stream_index() == audio) {
                    return true;
                }
                continue;
            }
            rethrow();
            if (result == AVERROR_EOF) {
                return false;
            }
            if (result != AVERROR_INVALIDDATA || ++damaged > MAX_DAMAGED_IN_A_ROW) {
                Ffmpeg.check(result, "it breaks off");
            }
        }
    }

    @Override
    public void close() {
        avformat_close_input(context);
        if (input != null) {
            input.close();
        }
        if (interrupt != null) {
            interrupt.close();
        }
    }

    private Container open(String name, Map<String, String> options, boolean measure) throws IOException {
        AVDictionary dictionary = Ffmpeg.dictionary(options);
        // Nothing seeks, yet FFmpeg would note where each packet was, up to a megabyte a station.
        context.max_index_size(SEEK_INDEX_BYTES);
        try {
            int result = avformat_open_input(context, name, null, dictionary);
            if (result < 0) {
                // FFmpeg has freed it.
                context.setNull();
                rethrow();
                Ffmpeg.check(input == null ? result : 0, "cannot connect");
                throw new AudioException(NOT_AUDIO);
            }
            // Reading ahead delays a live stream, and most say at once what they hold.
            if (measure || !chooseAudio()) {
                avformat_find_stream_info(context, (PointerPointer<?>) null);
                rethrow();
                if (!chooseAudio()) {
                    throw new AudioException("it holds no audio");
                }
            }
            for (int i = 0; i < context.nb_streams(); i++) {
                context.streams(i).discard(i == audio ? AVDISCARD_DEFAULT : AVDISCARD_ALL);
            }
            return this;
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        } finally {
            av_dict_free(dictionary);
        }
    }

    /** Takes the audio that is marked as the default, else the first. */
    private boolean chooseAudio() {
        for (int i = 0; i < context.nb_streams(); i++) {
            AVStream stream = context.streams(i);
            if (stream.codecpar().codec_type() == AVMEDIA_TYPE_AUDIO
                    && stream.codecpar().codec_id() != AV_CODEC_ID_NONE
                    && (audio < 0 || (isDefault(stream) && !isDefault(stream())))) {
                audio = i;
            }
        }
        return audio >= 0;
    }

    private static boolean isDefault(AVStream stream) {
        return (stream.disposition() & AV_DISPOSITION_DEFAULT) != 0;
    }

    private void rethrow() throws IOException {
        if (input != null) {
            input.rethrow();
        }
    }
}
