package org.spinwatch.stream.monitor;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** When a matcher's recent samples aired, and what the stream called them. */
final class SampleTimeline {
    /** A chunk's time is noted only if counting samples would miss it by this much. */
    private static final long TOLERANCE_MILLIS = 20;

    /** Longer than a matcher takes to report the edge of a play. */
    private static final int KEPT_SECONDS = 300;

    private static final int KEPT_TITLES = 12;

    private final int rate;
    private final NavigableMap<Long, Long> millis = new TreeMap<>();
    private final NavigableMap<Long, String> titles = new TreeMap<>();

    SampleTimeline(int rate) {
        this.rate = rate;
    }

    /** Notes the time and title of the audio from {@code sample} on. */
    void mark(long sample, Instant time, @Nullable String title) {
        if (millis.isEmpty() || Math.abs(timeOf(sample).toEpochMilli() - time.toEpochMilli()) > TOLERANCE_MILLIS) {
            millis.put(sample, time.toEpochMilli());
        }
        String text = Objects.requireNonNullElse(title, "");
        if (titles.isEmpty() || !titles.lastEntry().getValue().equals(text)) {
            titles.put(sample, text);
        }
    }

    /** Forgets what no report can refer to, given the matcher's position and the start of its oldest open play. */
    void prune(long position, long oldestStart) {
        long horizon = position - (long) KEPT_SECONDS * rate;
        dropBefore(millis, horizon);
        dropBefore(titles, Math.min(horizon, oldestStart));
        while (titles.size() > KEPT_TITLES) {
            titles.pollFirstEntry();
        }
    }

    private static void dropBefore(NavigableMap<Long, ?> marks, long sample) {
        Long inForce = marks.floorKey(sample);
        if (inForce != null) {
            marks.headMap(inForce, false).clear();
        }
    }

    boolean covers(long sample) {
        return millis.floorKey(sample) != null;
    }

    /** To the millisecond. Before the oldest mark it counts back from there. */
    Instant timeOf(long sample) {
        Map.Entry<Long, Long> mark = Objects.requireNonNullElse(millis.floorEntry(sample), millis.firstEntry());
        return Instant.ofEpochMilli(mark.getValue() + Math.round((sample - mark.getKey()) * 1000.0 / rate));
    }

    /** The title that stood for longest between two samples: stations change theirs some seconds early or late. */
    @Nullable
    String titleOf(long from, long to) {
        Map<String, Long> lengths = new HashMap<>();
        String best = null;
        long longest = 0;
        for (Map.Entry<Long, String> title : titles.entrySet()) {
            long until = Objects.requireNonNullElse(titles.higherKey(title.getKey()), to);
            long overlap = Math.min(until, to) - Math.max(title.getKey(), from);
            if (overlap > 0 && !title.getValue().isEmpty()) {
                long length = lengths.merge(title.getValue(), overlap, Long::sum);
                if (length >= longest) {
                    longest = length;
                    best = title.getValue();
                }
            }
        }
        return best;
    }

    void write(DataOutput out) throws IOException {
        out.writeInt(millis.size());
        for (Map.Entry<Long, Long> mark : millis.entrySet()) {
            out.writeLong(mark.getKey());
            out.writeLong(mark.getValue());
        }
        out.writeInt(titles.size());
        for (Map.Entry<Long, String> title : titles.entrySet()) {
            out.writeLong(title.getKey());
            out.writeUTF(title.getValue());
        }
    }

    void read(DataInput in) throws IOException {
        for (int left = in.readInt(); left > 0; left--) {
            millis.put(in.readLong(), in.readLong());
        }
        for (int left = in.readInt(); left > 0; left--) {
            titles.put(in.readLong(), in.readUTF());
        }
    }
}
