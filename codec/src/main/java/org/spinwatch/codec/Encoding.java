package org.spinwatch.codec;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;

/**
 * A way to encode audio, for the demo, evaluation and tests. Mono samples go in, at any rate.
 *
 * @param codec FFmpeg's name for the encoder
 * @param container FFmpeg's name for the muxer
 * @param bitRate bits per second; lossless codecs ignore it
 */
public record Encoding(String codec, String container, int rate, int channels, int bitRate) {
    public static final Encoding MP3 = new Encoding("libmp3lame", "mp3", 44_100, 2, 128_000);
    /** In ADTS frames, as radio sends it. */
    public static final Encoding AAC = new Encoding("aac", "adts", 44_100, 2, 96_000);

    public static final Encoding M4A = AAC.in("ipod");
    public static final Encoding OPUS = new Encoding("libopus", "ogg", 48_000, 2, 64_000);
    /** Stereo only. */
    public static final Encoding VORBIS = new Encoding("vorbis", "ogg", 44_100, 2, 128_000);

    public static final Encoding WMA = new Encoding("wmav2", "asf", 44_100, 2, 128_000);
    public static final Encoding FLAC = new Encoding("flac", "flac", 44_100, 2, 0);
    public static final Encoding WAV = new Encoding("pcm_s16le", "wav", 44_100, 2, 0);
    public static final Encoding AIFF = new Encoding("pcm_s16be", "aiff", 44_100, 2, 0);

    /** The same codec in another container, such as {@code mpegts} or {@code matroska}. */
    public Encoding in(String otherContainer) {
        return new Encoding(codec, otherContainer, rate, channels, bitRate);
    }

    /** The same codec and container at another quality. */
    public Encoding at(int otherRate, int otherChannels, int otherBitRate) {
        return new Encoding(codec, container, otherRate, otherChannels, otherBitRate);
    }

    /** Writes a file, with those of the tags that the container can hold. */
    public void write(Path file, short[] samples, int sampleRate, Tags tags) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(encode(samples, sampleRate, tags, Map.of("write_id3v2", container.equals("aiff") ? "1" : "0")));
        }
    }

    /** The bytes as a station would send them: MP3 is bare frames, and MP4 is in fragments. */
    public byte[] stream(short[] samples, int sampleRate, Tags tags) throws IOException {
        Map<String, String> options = Map.of(
                "write_xing", "0",
                "id3v2_version", "0",
                "page_duration", "250000",
                "frag_duration", "1000000",
                "movflags", "empty_moov+default_base_moof+skip_trailer");
        return encode(samples, sampleRate, tags, options);
    }

    private byte[] encode(short[] samples, int sampleRate, Tags tags, Map<String, String> options) throws IOException {
        Ffmpeg.load();
        // Muxers seek back to finish their headers.
        Path scratch = Files.createTempFile("spinwatch-", ".audio");
        try {
            try (Encoder encoder = new Encoder()) {
                encoder.open(this, scratch, tags, options);
                encoder.encode(samples, sampleRate);
            }
            return Files.readAllBytes(scratch);
        } finally {
            Files.delete(scratch);
        }
    }
}
