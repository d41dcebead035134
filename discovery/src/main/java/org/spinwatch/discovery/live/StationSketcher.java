package org.spinwatch.discovery.live;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.time.Stretch;
import org.spinwatch.discovery.live.Sketch.Mark;
import org.spinwatch.fingerprint.repeats.Sketcher;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.LoggedPlay;

/** Sketches one station's chunks, and holds the rows until the matcher can no longer claim them for a play. */
final class StationSketcher {
    /** A play may be announced half a minute into its audio, and stays open for as long after it. */
    private static final long SETTLE_ROWS = 45_000 / Sketcher.ROW_MILLIS;

    private static final long LEAST_ROWS = 30_000 / Sketcher.ROW_MILLIS;

    /** An open play may yet prove a look-alike, so its rows wait for its end: for as long as an item can last and settle. */
    private static final long WAIT_ROWS = 660_000 / Sketcher.ROW_MILLIS;

    /** The times of one connection's chunks follow the clock. Up to here, the count of samples is believed instead. */
    private static final long DRIFT_MILLIS = 400;

    /** Anything longer is no name. */
    private static final int LONGEST_TITLE = 600;

    private final String station;
    private final Deque<Sketch> held = new ArrayDeque<>();
    private final Deque<Mark> marks = new ArrayDeque<>();
    private @Nullable Sketcher sketcher;
    private @Nullable Chunk last;
    private long startMillis;
    private long samples;
    private long nextRow;
    private long heldEnd;
    private long doneEnd;
    private long takenAt;

    /** @param doneEnd the row after the last that has been sketched before */
    StationSketcher(String station, long doneEnd) {
        this.station = station;
        this.doneEnd = doneEnd;
        heldEnd = doneEnd;
    }

    /** The row after the last that it has made. */
    long heldEnd() {
        return heldEnd;
    }

    /** The row after the last that it has handed over. */
    long doneEnd() {
        return doneEnd;
    }

    void accept(Chunk chunk) {
        long millis = chunk.time().toEpochMilli();
        int rate = chunk.sampleRate();
        int skipped = 0;
        if (sketcher == null
                || last == null
                || last.sampleRate() != rate
                || Math.abs(startMillis + samples * 1000 / rate - millis)
                        > (follows(last, chunk) ? DRIFT_MILLIS : 40)) {
            sketcher = new Sketcher(rate);
            nextRow = Sketch.rowOf(chunk.time()) + 1;
            startMillis = nextRow * Sketcher.ROW_MILLIS;
            skipped = (int) Math.min(chunk.samples().length, (startMillis - millis) * rate / 1000);
            samples = 0;
        }
        if (last == null || !Objects.equals(last.title(), chunk.title()) || isDoubtful(last) != isDoubtful(chunk)) {
            String title = chunk.title();
            boolean fits = title == null || title.length() <= LONGEST_TITLE;
            marks.add(new Mark(Sketch.rowOf(chunk.time()), fits ? title : null, isDoubtful(chunk)));
        }
        last = chunk;
        sketcher.accept(chunk.samples(), skipped, chunk.samples().length - skipped);
        samples += chunk.samples().length - skipped;
        long[] rows = sketcher.take();
        int old = (int) Math.max(0, Math.min(rows.length, heldEnd - nextRow));
        if (old < rows.length) {
            held.add(new Sketch(station, nextRow + old, Arrays.copyOfRange(rows, old, rows.length), List.of()));
            heldEnd = nextRow + rows.length;
        }
        nextRow += rows.length;
    }

    private static boolean follows(Chunk before, Chunk chunk) {
        return before.connection() == chunk.connection()
                && before.position() + before.samples().length == chunk.position();
    }

    private static boolean isDoubtful(Chunk chunk) {
        return chunk.doubt() != Chunk.Doubt.NONE && chunk.doubt() != Chunk.Doubt.AFTER_OPENING;
    }

    /** Whether enough rows have settled to be worth a record. */
    boolean isDue() {
        return !held.isEmpty()
                && heldEnd - held.element().firstRow() >= SETTLE_ROWS + LEAST_ROWS
                && heldEnd - takenAt >= LEAST_ROWS / 3;
    }

    /** Hands over the rows that have settled, or all if the audio has stopped, less what the log explains. */
    List<Sketch> take(LogKeeper keeper, boolean stopped) {
        takenAt = heldEnd;
        long until = stopped ? heldEnd : settledEnd(keeper);
        List<Sketch> sketches = new ArrayList<>();
        while (!held.isEmpty() && held.element().endRow() <= until) {
            long first = held.element().firstRow();
            long[] rows = new long[Sketch.MOST_ROWS];
            while (!held.isEmpty() && held.element().endRow() <= Math.min(until, first + rows.length)) {
                Sketch piece = held.remove();
                System.arraycopy(piece.rows(), 0, rows, (int) (piece.firstRow() - first), piece.rows().length);
                doneEnd = piece.endRow();
            }
            List<Mark> passed = new ArrayList<>();
            while (!marks.isEmpty() && marks.element().row() < doneEnd) {
                passed.add(marks.remove());
            }
            Sketch sketch = new Sketch(station, first, Arrays.copyOf(rows, (int) (doneEnd - first)), passed);
            blankPlays(sketch, keeper);
            sketches.add(sketch);
        }
        return sketches;
    }

    /** The row before which the log has said its last word. */
    private long settledEnd(LogKeeper keeper) {
        long settled = heldEnd - SETTLE_ROWS;
        Stretch recent = new Stretch(Sketch.timeOf(heldEnd - WAIT_ROWS), Sketch.timeOf(settled));
        return keeper.log().plays().during(station, recent).stream()
                .map(LoggedPlay::play)
                .filter(play -> play.end() == null && play.start().isAfter(recent.start()))
                .mapToLong(play -> Sketch.rowOf(play.start()))
                .reduce(settled, Math::min);
    }

    /** Blanks what counts as a play, and what may never have aired. A look-alike is left to be found. */
    private void blankPlays(Sketch sketch, LogKeeper keeper) {
        Instant start = Sketch.timeOf(sketch.firstRow());
        Stretch whole = new Stretch(start, Sketch.timeOf(sketch.endRow()));
        List<LoggedPlay> known = keeper.log().plays().during(station, whole);
        for (LoggedPlay logged : known) {
            if ((!logged.rejected() || logged.play().setAside() != null)
                    && !logged.lookAlike()
                    && !logged.isBedAmong(known)) {
                Stretch play = logged.stretch().within(whole);
                Arrays.fill(sketch.rows(), rowsBetween(start, play.start()), rowsBetween(start, play.end()), 0);
            }
        }
    }

    private static int rowsBetween(Instant from, Instant to) {
        return (int) (Duration.between(from, to).toMillis() / Sketcher.ROW_MILLIS);
    }
}
