package org.spinwatch.ingest.source;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spinwatch.ingest.source.HlsPlaylist.Segment;

/**
 * The segments that are still to be played, gathered from one playlist after another. Caches give old playlists and
 * encoders start their numbers again, so a segment is known by its number only where its name does not say otherwise.
 */
final class SegmentQueue {
    private static final int KNOWN_NAMES = 64;

    /** How a playlist stands to those before it. */
    enum Change {
        GREW,
        SAME,
        /** It ends with a segment that was listed before, as a cache's old copy does. */
        OLD,
        /** It has started again, or is older than all that was listed. */
        BEHIND,
        /** Segments are missing between them. */
        AHEAD
    }

    /** A segment, and the sum of the listed durations before it. */
    static final class Entry {
        final double listedAt;
        Segment segment;

        Entry(Segment segment, double listedAt) {
            this.segment = segment;
            this.listedAt = listedAt;
        }
    }

    private final Deque<Entry> waiting = new ArrayDeque<>();
    private final Deque<String> known = new ArrayDeque<>();
    private final boolean namedByQuery;
    private @Nullable Segment last;
    private double listedEnd;

    /** Starts with the playlist's last {@code count} segments, or more if it takes more to cover {@code seconds}. */
    SegmentQueue(HlsPlaylist playlist, int count, double seconds) {
        List<Segment> all = playlist.segments();
        namedByQuery = all.size() > 1 && path(all.get(all.size() - 1)).equals(path(all.get(all.size() - 2)));
        int from = all.size();
        for (double covered = 0; from > 0 && (all.size() - from < count || covered < seconds); ) {
            covered += all.get(--from).seconds();
        }
        all.subList(from, all.size()).forEach(this::append);
    }

    Change add(HlsPlaylist playlist) {
        List<Segment> all = playlist.segments();
        if (all.isEmpty()) {
            return Change.SAME;
        }
        long at = -1;
        if (last != null) {
            at = last.sequence() - playlist.firstSequence();
            String name = name(last);
            if (at < 0 || at >= all.size() || !name(all.get((int) at)).equals(name)) {
                int named = indexOf(name, all);
                if (named >= 0) {
                    at = named;
                } else if (known.contains(name(all.get(all.size() - 1)))) {
                    return Change.OLD;
                } else if (at >= all.size()) {
                    return Change.BEHIND;
                } else if (at < -1) {
                    return Change.AHEAD;
                }
            }
        }
        renew(all, (int) at);
        all.subList((int) at + 1, all.size()).forEach(this::append);
        return at + 1 < all.size() ? Change.GREW : Change.SAME;
    }

    /** How many segments the playlist has that would be new, going by their numbers alone. */
    long numberedAhead(HlsPlaylist playlist) {
        return last == null ? 0 : playlist.endSequence() - 1 - last.sequence();
    }

    @Nullable
    Entry peek() {
        return waiting.peek();
    }

    void remove() {
        waiting.remove();
    }

    int size() {
        return waiting.size();
    }

    /** The sum of all listed durations. */
    double listedEnd() {
        return listedEnd;
    }

    /** A later playlist may sign the same segments afresh. */
    private void renew(List<Segment> all, int lastAt) {
        int at = lastAt - waiting.size();
        for (Entry entry : waiting) {
            if (++at >= 0) {
                entry.segment = all.get(at);
            }
        }
        last = lastAt >= 0 ? all.get(lastAt) : last;
    }

    private void append(Segment segment) {
        waiting.add(new Entry(segment, listedEnd));
        listedEnd += segment.seconds();
        last = segment;
        known.add(name(segment));
        if (known.size() > KNOWN_NAMES) {
            known.remove();
        }
    }

    private int indexOf(String name, List<Segment> all) {
        int at = all.size() - 1;
        while (at >= 0 && !name(all.get(at)).equals(name)) {
            at--;
        }
        return at;
    }

    private String name(Segment segment) {
        return namedByQuery ? path(segment) + segment.media().url().encodedQuery() : path(segment);
    }

    private static String path(Segment segment) {
        return segment.media().url().encodedPath() + "@" + segment.media().offset();
    }
}
