package org.spinwatch.discovery.live;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.fingerprint.repeats.Sketcher;

/**
 * Some rows of one station, blank where a play explains them: a record of the sketches topic, keyed by the station.
 *
 * <p>The bytes, big-endian: a version (1 byte); the number of the first row (8); the number of rows (4); how many of
 * them are blank at the start (4), and how many follow (4); those rows (8 each), after which the rest are blank; the
 * number of marks (4), each as its row (8), whether it is doubtful (1) and its title in modified UTF-8.
 *
 * @param firstRow counted from 1970
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or hashed.
record Sketch(String station, long firstRow, long[] rows, List<Mark> marks) {
    /** The most rows in one. */
    static final int MOST_ROWS = 4096;

    private static final int VERSION = 1;
    private static final String WHAT = "a sketch of audio";

    /** From this row on, the stream has this title, and may be one that the server sent to this listener alone. */
    record Mark(long row, @Nullable String title, boolean doubtful) {}

    static long rowOf(Instant time) {
        return time.toEpochMilli() / Sketcher.ROW_MILLIS;
    }

    static Instant timeOf(long row) {
        return Instant.ofEpochMilli(row * Sketcher.ROW_MILLIS);
    }

    long endRow() {
        return firstRow + rows.length;
    }

    ProducerRecord<String, byte[]> toRecord() {
        int from = 0;
        int to = rows.length;
        while (from < to && rows[from] == 0) {
            from++;
        }
        while (to > from && rows[to - 1] == 0) {
            to--;
        }
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeByte(VERSION);
            out.writeLong(firstRow);
            out.writeInt(rows.length);
            out.writeInt(from);
            out.writeInt(to - from);
            for (int i = from; i < to; i++) {
                out.writeLong(rows[i]);
            }
            out.writeInt(marks.size());
            for (Mark mark : marks) {
                out.writeLong(mark.row);
                out.writeBoolean(mark.doubtful);
                out.writeUTF(mark.title == null ? "" : mark.title);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new ProducerRecord<>(Topics.SKETCHES, station, bytes.toByteArray());
    }

    /** Reads a sketch, or throws {@link FormatException}. */
    static Sketch decode(String station, byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            FormatException.checkVersion(WHAT, in.readUnsignedByte(), 1, VERSION);
            long firstRow = in.readLong();
            int length = in.readInt();
            int blank = in.readInt();
            int stored = in.readInt();
            if (firstRow < 0 || blank < 0 || stored < 0 || length > MOST_ROWS || (long) blank + stored > length) {
                throw FormatException.corrupt(WHAT, "its counts do not fit");
            }
            byte[] packed = new byte[stored * Long.BYTES];
            in.readFully(packed);
            long[] rows = new long[length];
            ByteBuffer.wrap(packed).asLongBuffer().get(rows, blank, stored);
            List<Mark> marks = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                long row = in.readLong();
                boolean doubtful = in.readBoolean();
                String title = in.readUTF();
                marks.add(new Mark(row, title.isEmpty() ? null : title, doubtful));
            }
            return new Sketch(station, firstRow, rows, marks);
        } catch (IOException e) {
            throw FormatException.corrupt(WHAT, "it is cut short");
        }
    }
}
