package org.spinwatch.codec;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BooleanSupplier;
import org.bytedeco.ffmpeg.avformat.AVFormatContext;
import org.bytedeco.ffmpeg.avformat.AVIOInterruptCB;
import org.bytedeco.ffmpeg.global.avutil;
import org.bytedeco.javacpp.Pointer;

/** Ends FFmpeg's waits on the network, which heed neither time-outs nor {@link Thread#interrupt()}. */
final class FfmpegInterrupt implements AutoCloseable {
    private static final Map<Long, BooleanSupplier> OPEN = new ConcurrentHashMap<>();
    private static final AVIOInterruptCB.Callback_Pointer CALLBACK = new AVIOInterruptCB.Callback_Pointer() {
        @Override
        public int call(Pointer key) {
            BooleanSupplier cancelled = OPEN.get(key.address());
            return cancelled == null || cancelled.getAsBoolean() ? 1 : 0;
        }
    };

    private final Pointer key = avutil.av_malloc(1);

    /** Must come before the context is opened, when its protocols copy the callback. */
    FfmpegInterrupt(AVFormatContext context, BooleanSupplier cancelled) {
        OPEN.put(key.address(), cancelled);
        context.interrupt_callback().callback(CALLBACK).opaque(key);
    }

    @Override
    public void close() {
        OPEN.remove(key.address());
        avutil.av_free(key);
    }
}
