package org.spinwatch.stream.shard;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.api.RecordMetadata;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.stream.monitor.Outlet;

/**
 * A shard's word on one record of the audio topic: that it has come so far, and what it heard there. It lies in the
 * partition of the same number, which is also its key. Big-endian: a version byte, the offset (8 bytes), the claims.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
public record ShardResult(long offset, byte[] claims) {
    /** The header in which each shard's claims reach the judge, with their chunk. */
    public static final String HEADER = "spinwatch.claims";

    /** A scout's. */
    public static final Outlet OUTLET = new Outlet() {
        @Override
        public void heard(ProcessorContext<String, byte[]> context, byte[] claims) {
            RecordMetadata origin = context.recordMetadata().orElseThrow();
            context.forward(new Record<>(
                    Integer.toString(origin.partition()),
                    new ShardResult(origin.offset(), claims).encode(),
                    context.currentSystemTimeMs()));
        }
    };

    private static final int VERSION = 1;
    private static final int HEADER_BYTES = 1 + Long.BYTES;
    private static final String WHAT = "what a shard has heard";

    byte[] encode() {
        return ByteBuffer.allocate(HEADER_BYTES + claims.length)
                .put((byte) VERSION)
                .putLong(offset)
                .put(claims)
                .array();
    }

    public static ShardResult decode(byte @Nullable [] bytes) {
        if (bytes == null || bytes.length < HEADER_BYTES) {
            throw FormatException.corrupt(WHAT, "it is cut short");
        }
        FormatException.checkVersion(WHAT, Byte.toUnsignedInt(bytes[0]), 1, VERSION);
        return new ShardResult(
                ByteBuffer.wrap(bytes).getLong(1), Arrays.copyOfRange(bytes, HEADER_BYTES, bytes.length));
    }
}
