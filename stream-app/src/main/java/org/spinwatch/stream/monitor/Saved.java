package org.spinwatch.stream.monitor;

import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Event;
import org.spinwatch.core.model.PlayRecord;

/** The pieces of a station's saved state that {@link DataOutput} lacks. */
final class Saved {
    private Saved() {}

    static void writeTime(DataOutput out, @Nullable Instant time) throws IOException {
        out.writeBoolean(time != null);
        if (time != null) {
            out.writeLong(time.getEpochSecond());
            out.writeInt(time.getNano());
        }
    }

    static @Nullable Instant readTime(DataInput in) throws IOException {
        return in.readBoolean() ? Instant.ofEpochSecond(in.readLong(), in.readInt()) : null;
    }

    static PlayRecord play(byte[] event) throws IOException {
        if (Event.decode(event) instanceof Event.Played played) {
            return played.play();
        }
        throw new IOException("a saved play is no play");
    }

    static void writeBytes(DataOutput out, byte[] bytes) throws IOException {
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    static byte[] readBytes(DataInputStream in) throws IOException {
        int length = in.readInt();
        if (length < 0 || length > in.available()) {
            throw new IOException("a length of " + length + " does not fit");
        }
        return in.readNBytes(length);
    }
}
