package org.spinwatch.codec;

import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_FORCE;
import static org.bytedeco.ffmpeg.global.avformat.AVSEEK_SIZE;
import static org.bytedeco.ffmpeg.global.avformat.avio_alloc_context;
import static org.bytedeco.ffmpeg.global.avformat.avio_context_free;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EOF;
import static org.bytedeco.ffmpeg.global.avutil.AVERROR_EXIT;
import static org.bytedeco.ffmpeg.global.avutil.av_free;
import static org.bytedeco.ffmpeg.global.avutil.av_malloc;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.bytedeco.ffmpeg.avformat.AVIOContext;
import org.bytedeco.ffmpeg.avformat.Read_packet_Pointer_BytePointer_int;
import org.bytedeco.ffmpeg.avformat.Seek_Pointer_long_int;
import org.bytedeco.javacpp.BytePointer;
import org.bytedeco.javacpp.Pointer;
import org.jspecify.annotations.Nullable;

/** Lets FFmpeg read a Java stream. It does not close the stream. */
final class ByteInput implements AutoCloseable {
    private static final int BUFFER_BYTES = 32 << 10;
    private static final int SEEK_SET = 0;

    // JavaCPP has room for only a few callbacks of a type, so all inputs share one and are told apart by a key.
    private static final Map<Long, ByteInput> OPEN = new ConcurrentHashMap<>();
    private static final Read_packet_Pointer_BytePointer_int READ = new Read_packet_Pointer_BytePointer_int() {
        @Override
        public int call(Pointer key, BytePointer into, int size) {
            return of(key).read(into, size);
        }
    };
    private static final Seek_Pointer_long_int SEEK = new Seek_Pointer_long_int() {
        @Override
        public long call(Pointer key, long offset, int whence) {
            return of(key).seek(offset, whence & ~AVSEEK_FORCE);
        }
    };

    private final InputStream in;
    private final @Nullable SeekableByteChannel file;
    private final byte[] bytes = new byte[BUFFER_BYTES];
    private final Pointer key = av_malloc(1);
    private final AVIOContext context;
    private @Nullable Exception failure;

    /** With {@code file}, which must be what {@code in} reads, FFmpeg can seek. */
    ByteInput(InputStream in, @Nullable SeekableByteChannel file) {
        this.in = in;
        this.file = file;
        BytePointer buffer = new BytePointer(av_malloc(BUFFER_BYTES));
        context = avio_alloc_context(buffer, BUFFER_BYTES, 0, key, READ, null, file == null ? null : SEEK);
        OPEN.put(key.address(), this);
    }

    AVIOContext context() {
        return context;
    }

    /** Throws what the stream threw, which could not pass through FFmpeg. */
    void rethrow() throws IOException {
        if (failure instanceof IOException e) {
            throw e;
        }
        if (failure instanceof RuntimeException e) {
            throw e;
        }
    }

    @Override
    public void close() {
        OPEN.remove(key.address());
        av_free(context.buffer());
        avio_context_free(context);
        av_free(key);
    }

    private static ByteInput of(Pointer key) {
        return Objects.requireNonNull(OPEN.get(key.address()));
    }

    private int read(BytePointer into, int size) {
        if (failure != null) {
            return AVERROR_EXIT;
        }
        try {
            int count = in.read(bytes, 0, Math.min(size, bytes.length));
            if (count <= 0) {
                return AVERROR_EOF;
            }
            into.put(bytes, 0, count);
            return count;
        } catch (IOException | RuntimeException e) {
            failure = e;
            return AVERROR_EXIT;
        }
    }

    private long seek(long offset, int whence) {
        try {
            if (file != null && whence == AVSEEK_SIZE) {
                return file.size();
            }
            return file != null && whence == SEEK_SET && offset >= 0
                    ? file.position(offset).position()
                    : -1;
        } catch (IOException e) {
            // A damaged header can ask for any position; the demuxer decides what a refusal means.
            return -1;
        }
    }
}
