package org.spinwatch.ingest.source;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spinwatch.codec.BlockStream;
import org.spinwatch.codec.RawAudio;
import org.spinwatch.codec.SampleSink;

/**
 * Audio from another program. A thread takes the bytes as they come, so that a tuner never has to wait, and audio keeps
 * its true time however long Kafka takes to be reached.
 */
final class Pipe implements LocalSource {
    /** Three minutes of CD audio. */
    private static final int MAX_WAITING_BYTES = 32 << 20;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Block(byte[] bytes, double arrival) {}

    private final @Nullable Integer rawRate;
    private final Queue<Block> waiting = new ArrayDeque<>();
    private final BufferedInputStream bytes = new BufferedInputStream(new Waiting());
    private int waitingBytes;
    private int offset;
    private double arrival;
    private boolean over;
    private boolean drained;

    private Pipe(@Nullable Integer rawRate) {
        this.rawRate = rawRate;
    }

    static Pipe start(InputStream in, @Nullable Integer rawRate) {
        Pipe pipe = new Pipe(rawRate);
        Thread thread = new Thread(() -> pipe.take(in), "feed-input");
        thread.setDaemon(true);
        thread.start();
        return pipe;
    }

    @Override
    public void play(int rate, Consumer<String> titles, SampleSink sink) throws IOException {
        if (rawRate == null) {
            Formats.decode(bytes, "", rate, titles, sink);
        } else {
            RawAudio.decode(bytes, rawRate, rate, sink);
        }
    }

    @Override
    public synchronized double arrival() {
        return arrival;
    }

    @Override
    public boolean reopens() {
        return false;
    }

    @Override
    public synchronized boolean ended() {
        return drained;
    }

    @Override
    public synchronized void close() {
        over = true;
        waiting.clear();
        notifyAll();
    }

    private void take(InputStream in) {
        byte[] buffer = new byte[16 << 10];
        try {
            int count = 0;
            while (count >= 0 && add(Arrays.copyOf(buffer, count))) {
                count = in.read(buffer);
            }
        } catch (IOException | InterruptedException e) {
            // An input that breaks has ended.
        } finally {
            end();
        }
    }

    private synchronized boolean add(byte[] block) throws InterruptedException {
        if (block.length > 0 && !over) {
            waiting.add(new Block(block, System.currentTimeMillis() / 1e3));
            waitingBytes += block.length;
            notifyAll();
        }
        while (waitingBytes >= MAX_WAITING_BYTES && !over) {
            wait();
        }
        return !over;
    }

    private synchronized void end() {
        over = true;
        notifyAll();
    }

    /** From one block at a time, so that no audio is given the time of later bytes. */
    private synchronized int give(byte[] into, int at, int length) throws InterruptedException {
        while (waiting.isEmpty() && !over) {
            wait();
        }
        Block block = waiting.peek();
        if (block == null) {
            drained = true;
            return -1;
        }
        int count = Math.min(length, block.bytes().length - offset);
        System.arraycopy(block.bytes(), offset, into, at, count);
        arrival = block.arrival();
        offset += count;
        if (offset == block.bytes().length) {
            waiting.remove();
            waitingBytes -= offset;
            offset = 0;
            notifyAll();
        }
        return count;
    }

    private final class Waiting extends BlockStream {
        @Override
        public int read(byte[] into, int at, int length) {
            try {
                return give(into, at, length);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                return -1;
            }
        }
    }
}
