package org.spinwatch.index;

import java.util.Arrays;
import java.util.Comparator;
import java.util.concurrent.locks.Lock;
import org.jspecify.annotations.Nullable;
import org.spinwatch.fingerprint.Index;
import org.spinwatch.fingerprint.Reference;
import org.spinwatch.fingerprint.Scheme;

/** The complete tracks of one scheme in a store, as a matcher reads them. */
final class IndexView implements Index {
    private final IndexStore store;
    private final Scheme scheme;
    private volatile Visible visible;

    IndexView(IndexStore store, Scheme scheme) {
        this.store = store;
        this.scheme = scheme;
        visible = new Visible(store.contents());
    }

    @Override
    public void lookup(int[] keys, int count, Hits hits) {
        Lock reading = store.startReading();
        try {
            Visible now = current();
            for (int t = 0; t < now.tables.length; t++) {
                now.tables[t].lookup(keys, count, now.places[t], hits);
            }
        } finally {
            reading.unlock();
        }
    }

    @Override
    public @Nullable Reference reference(long recording) {
        Visible now = current();
        int at = Arrays.binarySearch(now.recordings, recording);
        return at < 0 ? null : now.references[at];
    }

    private Visible current() {
        IndexContents contents = store.contents();
        Visible now = visible;
        if (!now.isOf(contents)) {
            now = new Visible(contents);
            visible = now;
        }
        return now;
    }

    private record StoredReference(IndexStore store, long recording, String trackId, long samples)
            implements Reference {
        @Override
        public long[] words(int block) {
            return store.words(recording, block);
        }
    }

    /** Worked out once per change of the store, so that a hit costs one look at an array. */
    private final class Visible {
        final IndexContents contents;
        final Reference[] references;
        final long[] recordings;
        final PostingTable[] tables;
        final boolean[][] places;

        Visible(IndexContents contents) {
            this.contents = contents;
            references = contents.listings().values().stream()
                    .filter(listing -> listing.fits(scheme) && contents.isComplete(listing))
                    .sorted(Comparator.comparingLong(IndexedTrack::recording))
                    .map(track -> new StoredReference(store, track.recording(), track.trackId(), track.samples()))
                    .toArray(Reference[]::new);
            long[] sorted =
                    Arrays.stream(references).mapToLong(Reference::recording).toArray();
            recordings = sorted;
            tables = contents.tables().toArray(PostingTable[]::new);
            places = Arrays.stream(tables)
                    .map(table -> table.select(recording -> Arrays.binarySearch(sorted, recording) >= 0))
                    .toArray(boolean[][]::new);
        }

        @SuppressWarnings("ReferenceEquality") // Each write publishes a new instance.
        boolean isOf(IndexContents other) {
            return contents == other;
        }
    }
}
