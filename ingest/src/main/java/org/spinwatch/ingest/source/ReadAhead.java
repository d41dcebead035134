package org.spinwatch.ingest.source;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;

/**
 * Tells a file from a live stream that claims a length to please simple players: a file comes as fast as it is read,
 * and a stream slows to its bit rate once its burst is over.
 *
 * @param body all of the body, with what was read of it
 */
record ReadAhead(boolean isFile, InputStream body) {
    private static final int MAX_BYTES = 8 << 20;
    private static final double WINDOW_SECONDS = 0.7;
    private static final int MAX_WINDOWS = 8;
    /** In bytes a second: above any lossy stream, and above any lossless one. */
    private static final int FILE_PACE = 60_000;

    private static final int FILE_PACE_FROM_RADIO_SERVER = 300_000;

    static ReadAhead of(InputStream in, boolean radioServer) throws IOException {
        ByteArrayOutputStream read = new ByteArrayOutputStream();
        byte[] block = new byte[16 << 10];
        boolean file = true;
        int count = 0;
        for (int window = 0; file && count >= 0 && window < MAX_WINDOWS && read.size() < MAX_BYTES; window++) {
            double began = Web.uptime();
            int before = read.size();
            while (Web.uptime() - began < WINDOW_SECONDS && read.size() < MAX_BYTES && count >= 0) {
                count = in.read(block);
                read.write(block, 0, Math.max(0, count));
            }
            double pace = (read.size() - before) / (Web.uptime() - began);
            file = window == 0 || count < 0 || pace > (radioServer ? FILE_PACE_FROM_RADIO_SERVER : FILE_PACE);
        }
        return new ReadAhead(file, new SequenceInputStream(new ByteArrayInputStream(read.toByteArray()), in));
    }
}
