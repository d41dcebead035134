package org.spinwatch.index;

import org.spinwatch.fingerprint.Index;

/**
 * The bytes of a posting table, little-endian:
 *
 * <pre>
 * int magic, int recordings, int postings, int bucketBits
 * per recording:          long number, long postings
 * per bucket, and 1 more: int first posting, int filter
 * per posting:            int check, then 48 bits: rest of the key, recording's place above, frame
 * int CRC-32C of all before
 * </pre>
 *
 * Keys are {@linkplain #spread spread} and postings sorted by the result. Its top bits choose the bucket, so a posting
 * stores only the rest. Bit <i>n</i> of a filter is set if the low five bits of one of the bucket's keys are <i>n</i>,
 * which turns away most absent keys after one read of memory.
 */
record TableLayout(int recordings, int postings, int bucketBits) {
    static final int MAGIC = 0x54505753;
    static final int HEADER_BYTES = 16;
    static final int RECORDING_BYTES = 16;
    static final int BUCKET_BYTES = 8;
    static final int POSTING_BYTES = 10;

    /** Where the long lies in a posting that ends with its 48 bits. */
    static final int PACKED_AT = 2;

    static final int FRAME_MASK = (1 << Index.FRAME_BITS) - 1;

    /** About 1,500 hours of audio in 5.5 GB. A lookup reads every table, but a merge needs a table's size in free disk. */
    static final int MAX_POSTINGS = 500_000_000;

    static final int MAX_RECORDINGS = 1 << 20;

    /** The bits of a posting that the rest of the key and the recording's place share. */
    private static final int SHARED_BITS = 48 - Index.FRAME_BITS;

    private static final int LEAST_POSTINGS_PER_BUCKET = 6;

    static TableLayout of(int recordings, int postings) {
        int forSize = bitsToHold(postings / LEAST_POSTINGS_PER_BUCKET) - 1;
        int forRecordings = bitsToHold(recordings) + Index.KEY_BITS - SHARED_BITS;
        return new TableLayout(recordings, postings, Math.max(forSize, forRecordings));
    }

    /** Maps keys one to one onto numbers of the same width whose top bits are evenly used. */
    static int spread(int key) {
        int mixed = (key * 0x9E3779B1) & ((1 << Index.KEY_BITS) - 1);
        return mixed ^ (mixed >>> 14);
    }

    /** A posting's 48 bits, given the long at {@link #PACKED_AT}. */
    static long packed(long word) {
        return word >>> 16;
    }

    int restBits() {
        return Index.KEY_BITS - bucketBits;
    }

    /** Where the rest of the key starts in a posting's 48 bits. */
    int restShift() {
        return 48 - restBits();
    }

    int placeMask() {
        return (1 << (SHARED_BITS - restBits())) - 1;
    }

    int buckets() {
        return 1 << bucketBits;
    }

    int bucketsAt() {
        return HEADER_BYTES + recordings * RECORDING_BYTES;
    }

    int postingsAt() {
        return bucketsAt() + (buckets() + 1) * BUCKET_BYTES;
    }

    private static int bitsToHold(int value) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(value);
    }
}
