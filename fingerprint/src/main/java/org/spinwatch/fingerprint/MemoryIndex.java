package org.spinwatch.fingerprint;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The plainest index: all on the heap. For trials, and as the model that a stored index must agree with. */
public final class MemoryIndex implements Index {
    private static final long[] NONE = {};

    private final Map<Long, Entry> tracks = new HashMap<>();

    /** By key, two longs for each posting: its recording, then its frame and check. */
    private final Map<Integer, long[]> postings = new HashMap<>();

    private long recordings;

    private record Entry(long recording, String trackId, Fingerprint fingerprint) implements Reference {
        @Override
        public long samples() {
            return fingerprint.samples();
        }

        @Override
        public long[] words(int block) {
            boolean exists = block >= 0 && block < fingerprint.blocks().size();
            return exists ? fingerprint.blocks().get(block).words() : NONE;
        }
    }

    /** Adds a track under the next recording number. */
    public synchronized Reference add(String trackId, Fingerprint fingerprint) {
        Entry entry = new Entry(++recordings, trackId, fingerprint);
        tracks.put(entry.recording(), entry);
        for (Fingerprint.Block block : fingerprint.blocks()) {
            for (int i = 0; i < block.keys().length; i++) {
                long[] known = postings.getOrDefault(block.keys()[i], NONE);
                long[] grown = Arrays.copyOf(known, known.length + 2);
                grown[known.length] = entry.recording();
                grown[known.length + 1] = (long) block.frames()[i] << 32 | Integer.toUnsignedLong(block.checks()[i]);
                postings.put(block.keys()[i], grown);
            }
        }
        return entry;
    }

    /** Takes a track out. */
    public synchronized void remove(Reference track) {
        tracks.remove(track.recording());
    }

    @Override
    public synchronized void lookup(int[] keys, int count, Hits hits) {
        for (int key = 0; key < count; key++) {
            long[] found = postings.getOrDefault(keys[key], NONE);
            for (int i = 0; i < found.length; i += 2) {
                if (tracks.containsKey(found[i])) {
                    hits.hit(key, found[i], (int) (found[i + 1] >>> 32), (int) found[i + 1]);
                }
            }
        }
    }

    @Override
    public synchronized @Nullable Reference reference(long recording) {
        return tracks.get(recording);
    }
}
