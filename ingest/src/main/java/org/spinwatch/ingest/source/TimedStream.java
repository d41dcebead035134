package org.spinwatch.ingest.source;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.DoubleConsumer;
import org.spinwatch.codec.BlockStream;

/** Tells how many seconds each read had to wait. */
final class TimedStream extends BlockStream {
    private final InputStream in;
    private final DoubleConsumer waits;

    TimedStream(InputStream in, DoubleConsumer waits) {
        this.in = in;
        this.waits = waits;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        double began = Web.uptime();
        int count = in.read(into, offset, length);
        waits.accept(Web.uptime() - began);
        return count;
    }
}
