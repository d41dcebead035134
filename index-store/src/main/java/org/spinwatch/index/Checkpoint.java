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
import org.spinwatch.core.kafka.Bookmark;
import org.spinwatch.core.runtime.FormatException;

/**
 * What the index holds, stored with every write. Encoded by {@link DataOutputStream}: the format version, then the
 * components in order, each collection after its size. A bookmark is the topic, the partition, the offset and, since
 * version 2, the leader epoch.
 *
 * @param origin the cluster and topics that the bookmarks belong to
 * @param bookmarks how far each partition has been read
 * @param tables the file names of the posting tables
 */
record Checkpoint(String origin, Map<TopicPartition, Bookmark> bookmarks, List<String> tables) {
    /** The version of the whole index: database and tables. */
    static final int VERSION = 2;

    static final Checkpoint EMPTY = new Checkpoint("", Map.of(), List.of());

    Map<TopicPartition, Long> offsets() {
        return Bookmark.offsets(bookmarks);
    }

    byte[] encode() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(VERSION);
            out.writeUTF(origin);
            out.writeInt(bookmarks.size());
            for (Map.Entry<TopicPartition, Bookmark> bookmark : bookmarks.entrySet()) {
                out.writeUTF(bookmark.getKey().topic());
                out.writeInt(bookmark.getKey().partition());
                out.writeLong(bookmark.getValue().offset());
                out.writeInt(bookmark.getValue().epoch());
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
            int version = in.readInt();
            FormatException.checkVersion("the index in " + folder, version, 1, VERSION);
            String origin = in.readUTF();
            Map<TopicPartition, Bookmark> bookmarks = new HashMap<>();
            for (int left = in.readInt(); left > 0; left--) {
                bookmarks.put(
                        new TopicPartition(in.readUTF(), in.readInt()),
                        new Bookmark(in.readLong(), version == 1 ? Bookmark.NO_EPOCH : in.readInt()));
            }
            List<String> tables = new ArrayList<>();
            for (int left = in.readInt(); left > 0; left--) {
                tables.add(in.readUTF());
            }
            return new Checkpoint(origin, bookmarks, tables);
        } catch (IOException e) {
            throw FormatException.corrupt("the index in " + folder, "its checkpoint cannot be read");
        }
    }
}
