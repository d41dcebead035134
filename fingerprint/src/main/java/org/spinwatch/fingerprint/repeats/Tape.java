package org.spinwatch.fingerprint.repeats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.spinwatch.fingerprint.repeats.RowMemory.Page;

/** One station's rows by their number, which is their time, and the airings that have been found in them. */
final class Tape {
    final String station;

    private final RowMemory memory;
    private final NavigableMap<Double, List<Copy>> airings = new TreeMap<>();
    private final NavigableSet<Double> breaks = new TreeSet<>();
    private @Nullable Page[] pages = new Page[0];
    private long firstPage;
    private long end = Long.MIN_VALUE;
    private boolean paused = true;

    Tape(String station, RowMemory memory) {
        this.station = station;
        this.memory = memory;
    }

    /** The number after that of the last row. */
    long end() {
        return end;
    }

    /** Whether {@code row} is still to come. */
    boolean awaits(long row) {
        return row >= end && !paused;
    }

    void pause() {
        paused = true;
    }

    /** Notes that the audio begins or stops at a row, as that of a file does. */
    void breakAt(long row) {
        breaks.add((double) row);
    }

    boolean breaksNear(double row) {
        return !breaks.subSet(row - RecurringAudio.SLACK, row + RecurringAudio.SLACK)
                .isEmpty();
    }

    long row(long number) {
        long index = Math.floorDiv(number, RowMemory.PAGE_ROWS) - firstPage;
        Page page = index >= 0 && index < pages.length ? pages[(int) index] : null;
        return page == null ? 0 : page.row((int) number & (RowMemory.PAGE_ROWS - 1));
    }

    /** Whether any of these rows is not blank. */
    boolean hasSound(double from, double to) {
        for (long number = Math.round(from); number < to; number++) {
            if (row(number) != 0) {
                return true;
            }
        }
        return false;
    }

    /** Adds a row at or after {@link #end()}. */
    void append(long number, long row) {
        end = number + 1;
        paused = false;
        if (row == 0) {
            return;
        }
        long pageNumber = Math.floorDiv(number, RowMemory.PAGE_ROWS);
        if (pageNumber - firstPage >= pages.length || pages.length == 0) {
            makeRoomFor(pageNumber);
        }
        Page page = pages[(int) (pageNumber - firstPage)];
        if (page == null) {
            page = memory.newPage(this, pageNumber * RowMemory.PAGE_ROWS);
            pages[(int) (pageNumber - firstPage)] = page;
        }
        memory.put(page, (int) (number - page.first()), row);
    }

    private void makeRoomFor(long pageNumber) {
        int gone = 0;
        while (gone < pages.length && pages[gone] == null) {
            gone++;
        }
        firstPage = gone == pages.length ? pageNumber : firstPage + gone;
        pages = Arrays.copyOfRange(pages, gone, gone + Math.toIntExact(pageNumber - firstPage) * 5 / 4 + 16);
    }

    void forget(Page page) {
        pages[(int) (page.first() / RowMemory.PAGE_ROWS - firstPage)] = null;
        breaks.headSet((double) page.first()).clear();
    }

    void add(Copy airing) {
        airings.computeIfAbsent(airing.line.b(), at -> new ArrayList<>(1)).add(airing);
    }

    void remove(Copy airing) {
        airings.computeIfPresent(airing.line.b(), (at, all) -> all.remove(airing) && all.isEmpty() ? null : all);
    }

    /** The airings that reach into these rows, in order. */
    List<Copy> airings(double from, double to) {
        List<Copy> found = new ArrayList<>();
        for (List<Copy> here :
                airings.subMap(from - Match.PROGRAMME, to + Match.PROGRAMME).values()) {
            for (Copy airing : here) {
                if (airing.start() < to && airing.end() > from) {
                    found.add(airing);
                }
            }
        }
        return found;
    }

    /** How many of these rows belong to airings. */
    double taken(double from, double to) {
        return airings(from, to).stream()
                .mapToDouble(airing -> Math.min(to, airing.end()) - Math.max(from, airing.start()))
                .sum();
    }
}
