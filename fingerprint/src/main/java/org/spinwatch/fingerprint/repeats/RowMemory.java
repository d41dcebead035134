package org.spinwatch.fingerprint.repeats;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The rows of all stations, in pages of about a minute, and a hash table of the indexed ones. When it is full, the page
 * that came first is used again.
 *
 * <p>The table has the place of each bucket's latest row, and beside each group of rows is the place of the row before
 * it in its bucket. Nothing is ever unlinked: a chain ends at a row that no longer belongs to its bucket.
 */
final class RowMemory {
    static final int PAGE_ROWS = 1024;
    static final int PAGE_BYTES = PAGE_ROWS * Long.BYTES + PAGE_ROWS / SketchRows.GROUP * Integer.BYTES;

    /** Places are ints. */
    static final int MOST_PAGES = Integer.MAX_VALUE / PAGE_ROWS - 1;

    private static final int SLAB_PAGES = 256;

    /** Only so many of a bucket's latest rows are tried, so a lookup's cost has a bound however much is kept. */
    private static final int LONGEST_CHAIN = 24;

    /** Takes the rows that have the key that was looked up. */
    interface Hits {
        void at(Tape tape, long row);
    }

    /** Rows {@code first} and on of a tape, at {@code start} in {@code slab}. */
    record Page(Tape tape, long first, int slot, ByteBuffer slab, int start) {
        long row(int index) {
            return slab.getLong(start + index * Long.BYTES);
        }

        private int linkAt(int index) {
            return start + PAGE_ROWS * Long.BYTES + index / SketchRows.GROUP * Integer.BYTES;
        }
    }

    private final int mostPages;
    private final IntFunction<ByteBuffer> allocator;
    private final int bucketBits;
    private final ByteBuffer buckets;
    private final List<ByteBuffer> slabs = new ArrayList<>();
    private final List<Page> slots = new ArrayList<>();
    private final Deque<Page> byAge = new ArrayDeque<>();
    private final Deque<Integer> free = new ArrayDeque<>();

    RowMemory(int mostPages, IntFunction<ByteBuffer> allocator) {
        this.mostPages = mostPages;
        this.allocator = allocator;
        long keys = (long) mostPages * PAGE_ROWS / SketchRows.GROUP;
        int keyBits = Long.SIZE - Long.numberOfLeadingZeros(keys);
        // Chains are short in a small memory, and in a large one about eight rows long when it is full.
        bucketBits = Math.max(Math.min(keyBits, 22), Math.min(keyBits - 4, 24));
        buckets = ByteBuffer.allocateDirect(Integer.BYTES << bucketBits).order(ByteOrder.nativeOrder());
    }

    Page newPage(Tape tape, long first) {
        if (free.isEmpty() && slots.size() == mostPages) {
            forgetOldest();
        }
        int slot = free.isEmpty() ? slots.size() : free.pop();
        if (slot / SLAB_PAGES == slabs.size()) {
            slabs.add(allocator.apply(SLAB_PAGES * PAGE_BYTES).order(ByteOrder.nativeOrder()));
        }
        Page page = new Page(tape, first, slot, slabs.get(slot / SLAB_PAGES), slot % SLAB_PAGES * PAGE_BYTES);
        page.slab().put(page.start(), new byte[PAGE_BYTES]);
        if (slot == slots.size()) {
            slots.add(page);
        } else {
            slots.set(slot, page);
        }
        byAge.add(page);
        return page;
    }

    void forgetBefore(long row) {
        while (!byAge.isEmpty() && byAge.element().first() + PAGE_ROWS <= row) {
            forgetOldest();
        }
    }

    private void forgetOldest() {
        Page page = byAge.remove();
        page.tape().forget(page);
        free.push(page.slot());
    }

    void put(Page page, int index, long row) {
        page.slab().putLong(page.start() + index * Long.BYTES, row);
        // Where two stretches of audio meet, a group can have two marked rows, and it has room for one link.
        if ((row & SketchRows.INDEXED) != 0 && page.slab().getInt(page.linkAt(index)) == 0) {
            int bucket = bucketOf(SketchRows.key(row));
            int before = buckets.getInt(bucket);
            page.slab().putInt(page.linkAt(index), before == 0 ? -1 : before);
            buckets.putInt(bucket, page.slot() * PAGE_ROWS + index + 1);
        }
    }

    void find(long key, Hits hits) {
        int bucket = bucketOf(key);
        int place = buckets.getInt(bucket) - 1;
        for (int tried = 0; place >= 0 && tried < LONGEST_CHAIN; tried++) {
            Page page = slots.get(place / PAGE_ROWS);
            int index = place % PAGE_ROWS;
            long found = SketchRows.key(page.row(index));
            if (found == key) {
                hits.at(page.tape(), page.first() + index);
            } else if (bucketOf(found) != bucket) {
                return;
            }
            place = page.slab().getInt(page.linkAt(index)) - 1;
        }
    }

    private int bucketOf(long key) {
        long mixed = (key ^ key >>> 31) * 0x9E37_79B9_7F4A_7C15L;
        return (int) (mixed >>> (Long.SIZE - bucketBits)) * Integer.BYTES;
    }
}
