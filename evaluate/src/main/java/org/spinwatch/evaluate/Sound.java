package org.spinwatch.evaluate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spinwatch.codec.AudioFile;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;

/** A scratch file of audio, which reaches each scheme through the decoder, as a user's file would. Not thread-safe. */
final class Sound implements AutoCloseable {
    /** The rate at which audio is cut and distorted. */
    static final int RATE = 44_100;

    static final Encoding LOSSLESS = Encoding.WAV.at(RATE, 1, 0);

    private static final Encoding MP3 = Encoding.MP3.at(RATE, 1, 128_000);

    /** FFmpeg loses this many samples at the start of WMA, which would put the truth out of step. */
    private static final int WMA_LOSS = 2048;

    private final Path file;
    private final boolean isMp3;
    private final Map<Integer, short[]> byRate = new HashMap<>();
    private byte @Nullable [] mp3;

    Sound(Path scratch, short[] samples, Encoding encoding) throws IOException {
        file = Files.createTempFile(scratch, "sound", ".audio");
        isMp3 = encoding.codec().equals(MP3.codec());
        int lead = encoding.codec().equals(Encoding.WMA.codec()) ? WMA_LOSS : 0;
        short[] padded = new short[lead + samples.length];
        System.arraycopy(samples, 0, padded, lead, samples.length);
        encoding.write(file, padded, RATE, Tags.NONE);
    }

    short[] samples(int rate) {
        return byRate.computeIfAbsent(rate, wanted -> {
            try {
                return AudioFile.readAll(file, wanted);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    /** The file itself if it is MP3, else its audio encoded once more. */
    byte[] mp3() throws IOException {
        if (mp3 == null) {
            mp3 = isMp3 ? Files.readAllBytes(file) : MP3.stream(samples(RATE), RATE, Tags.NONE);
        }
        return mp3;
    }

    @Override
    public void close() throws IOException {
        Files.delete(file);
    }
}
