package org.spinwatch.index;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.spinwatch.events.FormatException;

/**
 * What the index holds, stored with every write. Encoded by {@link DataOutputStream}: the format version, then the
 * components in order, each collection after its size.
 *
 * @param origin the cluster and topics that the offsets belong to
 * @param offsets the next record to read in each partition
 * @param tables the file names of the posting tables
 */
record Checkpoint(String origin, Map<TopicPartition, Long> offsets, List<String> tables) {
    /** The version of the whole index: database and tables. */
    static final int VERSION = 1;

    static final Checkpoint EMPTY = new Checkpoint("", Map.of(), List.of());

    byte[] encode() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(VERSION);
            out.writeUTF(origin);
            out.writeInt(offsets.size());
            for (Map.Entry<TopicPartition, Long> offset : offsets.entrySet()) {
                out.writeUTF(offset.getKey().topic());
                out.writeInt(offset.getKey().partition());
                out.writeLong(offset.getValue());
            }
            out.writeInt(tables.size());
            for (String table : tables) {
                out.writeUTF(table);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static Checkpoint decode(byte[] bytes, Path folder) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            FormatException.checkVersion("the index in " + folder, in.readInt(), VERSION, VERSION);
            String origin = in.readUTF();
            Map<TopicPartition, Long> offsets = new HashMap<>();
            for (int left = in.readInt(); left > 0; left--) {
                offsets.put(new TopicPartition(in.readUTF(), in.readInt()), in.readLong());
            }
            List<String> tables = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                tables.add(in.readUTF());
            }
            return new Checkpoint(origin, offsets, tables);
        } catch (IOException e) {
            throw FormatException.corrupt("the index in " + folder, "its checkpoint cannot be read");
        }
    }
}
