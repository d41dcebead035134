package org.spinwatch.index;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongPredicate;

/** Keeps the posting tables few, since a lookup reads each, and drops the postings of removed recordings. */
final class TableMerge {
    private TableMerge() {}

    /**
     * The tables to rewrite as one next, or none: a table of which a fifth is removed, or the small tables, so that each
     * that is left is {@code ratio} times as large as all below it together.
     */
    static List<PostingTable> choose(List<PostingTable> tables, LongPredicate keep, int ratio) {
        List<PostingTable> bySize = new ArrayList<>(tables);
        bySize.sort(Comparator.comparingInt(PostingTable::postings));
        long postings = 0;
        long recordings = 0;
        int chosen = 0;
        for (int i = 0; i < bySize.size(); i++) {
            PostingTable table = bySize.get(i);
            boolean tooSmall = table.postings() < postings * ratio;
            postings += table.postings();
            recordings += table.recordings();
            if (tooSmall && postings <= TableLayout.MAX_POSTINGS && recordings <= TableLayout.MAX_RECORDINGS) {
                chosen = i + 1;
            }
        }
        if (chosen > 0) {
            return bySize.subList(0, chosen);
        }
        return bySize.stream()
                .filter(table -> removedPostings(table, keep) * 5 >= table.postings())
                .limit(1)
                .toList();
    }

    static long removedPostings(PostingTable table, LongPredicate keep) {
        long removed = 0;
        for (int place = 0; place < table.recordings(); place++) {
            removed += keep.test(table.recording(place)) ? 0 : table.postingsOf(place);
        }
        return removed;
    }

    /** Writes the tables' postings that are to be kept. Returns false, and writes nothing, if there are none. */
    static boolean write(List<PostingTable> tables, LongPredicate keep, Path path) throws IOException {
        Map<Long, Integer> counts = new LinkedHashMap<>();
        Map<Long, Integer> places = new HashMap<>();
        int[][] newPlaces = new int[tables.size()][];
        PostingTable.Cursor[] cursors = new PostingTable.Cursor[tables.size()];
        for (int t = 0; t < cursors.length; t++) {
            PostingTable table = tables.get(t);
            cursors[t] = table.new Cursor();
            newPlaces[t] = new int[table.recordings()];
            for (int place = 0; place < table.recordings(); place++) {
                long recording = table.recording(place);
                if (keep.test(recording) && table.postingsOf(place) > 0) {
                    places.putIfAbsent(recording, places.size());
                    counts.merge(recording, table.postingsOf(place), Integer::sum);
                }
                newPlaces[t][place] = places.getOrDefault(recording, -1);
            }
        }
        if (counts.isEmpty()) {
            return false;
        }
        try (TableWriter merged = new TableWriter(path, counts)) {
            while (true) {
                int lowest = 0;
                for (int t = 1; t < cursors.length; t++) {
                    lowest = cursors[t].spreadKey() < cursors[lowest].spreadKey() ? t : lowest;
                }
                PostingTable.Cursor cursor = cursors[lowest];
                int key = cursor.spreadKey();
                if (key == PostingTable.Cursor.END) {
                    break;
                }
                for (; cursor.spreadKey() == key; cursor.advance()) {
                    int place = newPlaces[lowest][cursor.place()];
                    if (place >= 0) {
                        merged.add(key, place, cursor.frame(), cursor.check());
                    }
                }
            }
            merged.finish();
        }
        return true;
    }
}
