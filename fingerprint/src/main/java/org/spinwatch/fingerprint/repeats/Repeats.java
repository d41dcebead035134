package org.spinwatch.fingerprint.repeats;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Finds what repeats in the rows that {@link Sketcher}s make of any number of stations, as they come. A row's number is
 * its time in units of {@link Sketcher#ROW_MILLIS}, on one clock for all stations. Not thread-safe.
 *
 * <p>To carry on after a crash, a caller keeps the rows and what {@link #save} gives for each of the {@link #changes}.
 * It then gives a new search the repeats and the rows, the last {@link #LOOK_BACK_ROWS} of each station by {@link #add}
 * and the others by {@link #remember}. No airing is found twice that way.
 */
public final class Repeats {
    /** Rows further back than this have no more to give: eleven minutes. */
    public static final int LOOK_BACK_ROWS = 10_312;

    private static final int VERSION = 1;

    private final RowMemory memory;
    private final ItemFinder items = new ItemFinder();
    private final Map<String, RowSearch> searches = new HashMap<>();

    /**
     * @param bytes the most memory for rows, of which an hour takes 507 kB; beyond it the oldest are forgotten. The
     *     index takes up to 64 MB more, outside the heap.
     * @param allocator gives the buffers for rows, as they are needed
     * @param firstNumber the number of the first new repeat
     */
    public Repeats(long bytes, IntFunction<ByteBuffer> allocator, long firstNumber) {
        memory = new RowMemory(
                (int) Math.max(1, Math.min(RowMemory.MOST_PAGES, bytes / RowMemory.PAGE_BYTES)), allocator);
        items.nextNumber = firstNumber;
    }

    /** Searches a station's next rows. Those that are not after its last one are passed over. */
    public void add(String station, long firstRow, long[] rows) {
        RowSearch search = search(station);
        Tape tape = search.tape;
        if (firstRow > tape.end()) {
            tape.breakAt(tape.end());
            tape.breakAt(firstRow);
        }
        if (!tape.awaits(firstRow + rows.length) || firstRow > tape.end() + Match.PROGRAMME) {
            pause(station);
            search.skipTo(Math.max(firstRow, tape.end()));
        }
        while (tape.awaits(firstRow - 1)) {
            tape.append(tape.end(), 0);
            search.advance();
        }
        for (int i = 0; i < rows.length; i++) {
            if (firstRow + i >= tape.end()) {
                tape.append(firstRow + i, rows[i]);
                search.advance();
            }
        }
    }

    /** Takes a station's next rows as ones that have been searched before. */
    public void remember(String station, long firstRow, long[] rows) {
        RowSearch search = search(station);
        for (int i = 0; i < rows.length; i++) {
            if (firstRow + i >= search.tape.end()) {
                search.tape.append(firstRow + i, rows[i]);
            }
        }
        search.tape.pause();
        search.skipTo(search.tape.end());
    }

    /** Says that a station's audio has stopped, so that nothing waits for more of it. */
    public void pause(String station) {
        search(station).finish();
    }

    /** The repeats that are new or have changed since the last call. */
    public List<Repeat> changes() {
        List<Repeat> changes = items.changed.stream().map(this::describe).toList();
        items.changed.clear();
        return changes;
    }

    /** Forgets the rows before this one, and returns the numbers of the repeats that have no airing left in memory. */
    public List<Long> forgetBefore(long row) {
        memory.forgetBefore(row);
        List<RecurringAudio> gone = items.all.values().stream()
                .filter(item -> !items.changed.contains(item) && item.latest(1).isEmpty())
                .toList();
        gone.forEach(items::drop);
        return gone.stream().map(item -> item.number).toList();
    }

    /**
     * What is known of a repeat that has airings: a version byte, its number and its ends; then its airings and its
     * excerpts, each as a count and that many of station, line, ends, agreement and slip.
     */
    public byte[] save(long number) {
        RecurringAudio item = items.all.get(number);
        if (item == null) {
            throw new IllegalArgumentException("there is no repeat " + number);
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeByte(VERSION);
            out.writeLong(number);
            out.writeDouble(item.from);
            out.writeDouble(item.to);
            for (List<Copy> copies : List.of(item.airings, item.excerpts)) {
                out.writeInt(copies.size());
                for (Copy copy : copies) {
                    out.writeUTF(copy.tape.station);
                    out.writeDouble(copy.line.at(0));
                    out.writeDouble(copy.line.slope());
                    out.writeByte(copy.line.shift());
                    out.writeFloat((float) copy.from);
                    out.writeFloat((float) copy.to);
                    out.writeFloat((float) copy.agreement);
                    out.writeFloat((float) copy.slip);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /**
     * Takes a repeat that was saved.
     *
     * @throws IllegalArgumentException if it is corrupt or too new
     */
    public void restore(byte[] saved) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(saved))) {
            int version = in.readUnsignedByte();
            if (version != VERSION) {
                throw new IllegalArgumentException("a saved repeat has version " + version + ", not " + VERSION);
            }
            RecurringAudio item = new RecurringAudio(in.readLong(), in.readDouble(), in.readDouble());
            for (List<Copy> copies : List.of(item.airings, item.excerpts)) {
                for (int left = in.readInt(); left > 0; left--) {
                    Tape tape = search(in.readUTF()).tape;
                    RowAlignment line = new RowAlignment(0, in.readDouble(), in.readDouble(), in.readByte());
                    Copy copy = new Copy(item, tape, line, in.readFloat(), in.readFloat(), in.readFloat());
                    copy.slip = in.readFloat();
                    copies.add(copy);
                }
            }
            item.airings.forEach(copy -> copy.tape.add(copy));
            items.all.put(item.number, item);
            items.nextNumber = Math.max(items.nextNumber, item.number + 1);
        } catch (IOException e) {
            throw new IllegalArgumentException("a saved repeat is corrupt", e);
        }
    }

    private RowSearch search(String station) {
        return searches.computeIfAbsent(station, name -> new RowSearch(new Tape(name, memory), memory, items));
    }

    private Repeat describe(RecurringAudio item) {
        List<Copy> copies = new ArrayList<>(item.airings);
        copies.sort(Comparator.comparingDouble(Copy::start));
        List<Repeat.Airing> airings = copies.stream()
                .map(copy -> new Repeat.Airing(
                        copy.tape.station,
                        millis(copy.start() - 0.5),
                        millis(copy.end() - 0.5),
                        millis(copy.start() - copy.line.at(item.from)),
                        1 / copy.line.slope(),
                        copy.agreement))
                .toList();
        int best = copies.isEmpty() ? 0 : copies.indexOf(RecurringAudio.best(copies));
        return new Repeat(item.number, airings, best);
    }

    private static long millis(double rows) {
        return Math.round(rows * SketchRows.MILLIS);
    }
}
