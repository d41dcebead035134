package org.spinwatch.index;

/** Where a part of another shard's fingerprint lies in the fingerprints topic. Compaction leaves offsets alone. */
record Place(int partition, long offset) {}
