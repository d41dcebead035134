package org.spinwatch.codec;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalDouble;

/** A file of audio, or of video with audio, in any format that FFmpeg reads. Any number can be open at once. */
public final class AudioFile implements AutoCloseable {
    private static final int BUFFER_BYTES = 64 << 10;

    private final SeekableByteChannel channel;
    private final Container container;

    private AudioFile(SeekableByteChannel channel, Container container) {
        this.channel = channel;
        this.container = container;
    }

    /** Loads the native libraries, which otherwise the first file waits for. */
    public static void preload() {
        Ffmpeg.load();
    }

    /** Reads the file's headers. */
    public static AudioFile open(Path path) throws AudioException {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new AudioException(Files.isDirectory(path) ? "it is a folder" : "it is not a regular file");
        }
        try {
            SeekableByteChannel channel = Files.newByteChannel(path);
            try {
                if (channel.size() == 0) {
                    throw new AudioException("it is empty");
                }
                String name = String.valueOf(path.getFileName());
                String extension = name.substring(name.lastIndexOf('.') + 1);
                return new AudioFile(channel, Container.ofFile(channel, extension.replaceAll("\\W", "")));
            } catch (IOException | RuntimeException e) {
                channel.close();
                throw e;
            }
        } catch (IOException e) {
            throw explain(e);
        }
    }

    /** All of a short file's samples. */
    public static short[] readAll(Path path, int rate) throws AudioException {
        class All implements SampleSink {
            short[] all = new short[rate];
            int size;

            @Override
            public void accept(short[] samples, int offset, int length) {
                if (size + length > all.length) {
                    all = Arrays.copyOf(all, 2 * (size + length));
                }
                System.arraycopy(samples, offset, all, size, length);
                size += length;
            }
        }
        try (AudioFile file = open(path)) {
            All sink = new All();
            file.decode(rate, sink);
            return Arrays.copyOf(sink.all, sink.size);
        }
    }

    public Tags tags() {
        return container.tags();
    }

    /** Every tag that FFmpeg reads, under its name in lower case. */
    public Map<String, String> allTags() {
        return container.allTags();
    }

    /** The length that the headers give or suggest: good for a progress bar, not for arithmetic. */
    public OptionalDouble seconds() {
        return container.seconds();
    }

    /** Gives all the audio as mono at {@code rate}, and returns how many samples that was. Call it once. */
    public long decode(int rate, SampleSink sink) throws AudioException {
        try {
            long count = container.isOgg() ? decodeOgg(rate, sink) : Decoder.decode(container, rate, sink);
            if (count == 0) {
                throw new AudioException("it is corrupt: none of its audio can be decoded");
            }
            return count;
        } catch (IOException e) {
            throw explain(e);
        }
    }

    @Override
    public void close() throws AudioException {
        container.close();
        try {
            channel.close();
        } catch (IOException e) {
            throw explain(e);
        }
    }

    private long decodeOgg(int rate, SampleSink sink) throws IOException {
        long position = channel.position();
        BufferedInputStream in = new BufferedInputStream(Channels.newInputStream(channel.position(0)), BUFFER_BYTES);
        if (OggChain.isNext(in)) {
            return OggChain.decode(in, rate, tags -> {}, sink);
        }
        // Some taggers put ID3 in front.
        channel.position(position);
        return Decoder.decode(container, rate, sink);
    }

    private static AudioException explain(IOException e) {
        if (e instanceof AudioException explained) {
            return explained;
        }
        if (e instanceof NoSuchFileException) {
            return new AudioException("there is no such file", e);
        }
        if (e instanceof AccessDeniedException) {
            return new AudioException("permission to read it is denied", e);
        }
        String reason = e instanceof FileSystemException fault ? fault.getReason() : e.getMessage();
        return new AudioException("it cannot be read (" + (reason == null ? e : reason) + ")", e);
    }
}
