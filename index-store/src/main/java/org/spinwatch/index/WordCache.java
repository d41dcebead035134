package org.spinwatch.index;

import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Recently read blocks of words, about 40 MB at most. Each block has one slot; reading takes no lock.
 *
 * <p>Unlike a general cache, it makes no key and keeps no account of a reading, which is in the matcher's inner loop.
 */
final class WordCache {
    private static final int SLOTS = 1 << 13;

    private final AtomicReferenceArray<@Nullable Slot> slots = new AtomicReferenceArray<>(SLOTS);
    private final AtomicIntegerArray offered = new AtomicIntegerArray(SLOTS);

    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    private record Slot(long recording, int block, long[] words) {}

    long @Nullable [] get(long recording, int block) {
        Slot slot = slots.get(slotOf(recording, block));
        return slot != null && slot.recording() == recording && slot.block() == block ? slot.words() : null;
    }

    void put(long recording, int block, long[] words) {
        slots.set(slotOf(recording, block), new Slot(recording, block, words));
    }

    /**
     * Keeps a block from its second reading on. In a large catalogue most are read once, for a chance hit, and keeping
     * those only makes work for the garbage collector.
     */
    void offer(long recording, int block, long[] words) {
        int mark = Long.hashCode(recording) + block;
        if (offered.getAndSet(slotOf(recording, block), mark) == mark) {
            put(recording, block, words);
        }
    }

    private static int slotOf(long recording, int block) {
        return (int) (((recording * 0x9E3779B97F4A7C15L) >>> 40) + block) & (SLOTS - 1);
    }
}
