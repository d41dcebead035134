package org.spinwatch.benchmarks;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;

/** One station's misfortunes: about one a minute, in a seeded order. */
final class Faults {
    enum Kind {
        /** The connections that are open are closed. */
        DROP(0),
        /** Nothing is sent for a while, and then all of it. */
        HICCUP(5),
        STALL(20),
        TRICKLE(25),
        /** Random bytes replace the audio. */
        GARBAGE(1),
        /** So are all that are made for a while. */
        OUTAGE(30);

        final int seconds;

        Kind(int seconds) {
            this.seconds = seconds;
        }
    }

    private final int station;
    private final Random random;
    private Kind current;
    private long until;
    private long next;
    private final AtomicInteger drops = new AtomicInteger();

    Faults(int station) {
        this.station = station;
        random = new Random(new SplittableRandom(station).nextLong());
        next = System.currentTimeMillis() + random.nextInt(120_000);
    }

    /** The faults, among the lines that they printed, that struck a station from a minute before a track to its end. */
    static List<String> around(List<String> lines, int station, Instant airs) {
        List<String> found = new ArrayList<>();
        for (String line : lines) {
            String[] words = line.split(" ", -1);
            if (line.startsWith("fault " + station + " ")) {
                long at = (Long.parseLong(words[2]) - airs.toEpochMilli()) / 1000;
                if (at > -60 && at < Programme.TRACK_SECONDS) {
                    found.add(words[3] + " from " + at + " to " + (at + Kind.valueOf(words[3]).seconds) + " s");
                }
            }
        }
        return found;
    }

    OutputStream spoil(OutputStream clean) {
        int dropsBefore = drops.get();
        return new FilterOutputStream(clean) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                if (drops.get() != dropsBefore) {
                    throw new IOException(Kind.DROP.name());
                }
                try {
                    send(clean, bytes, offset, length);
                } catch (InterruptedException e) {
                    throw new IOException(e);
                }
            }
        };
    }

    private void send(OutputStream out, byte[] bytes, int offset, int length) throws IOException, InterruptedException {
        int at = offset;
        int end = offset + length;
        for (Kind kind = now(); kind != null && at < end; kind = now()) {
            switch (kind) {
                case DROP, OUTAGE -> throw new IOException(kind.name());
                case HICCUP, STALL -> Thread.sleep(100);
                case TRICKLE -> {
                    int count = Math.min(100, end - at);
                    out.write(bytes, at, count);
                    at += count;
                    Thread.sleep(100);
                }
                case GARBAGE -> {
                    byte[] garbage = new byte[end - at];
                    new Random(length).nextBytes(garbage);
                    out.write(garbage);
                    at = end;
                }
            }
        }
        out.write(bytes, at, end - at);
    }

    private synchronized Kind now() {
        long now = System.currentTimeMillis();
        if (now >= next) {
            current = Kind.values()[random.nextInt(Kind.values().length)];
            drops.addAndGet(current == Kind.DROP ? 1 : 0);
            until = now + 1_000L * current.seconds;
            next = until + 20_000 + random.nextInt(60_000);
            System.out.println("fault " + station + " " + now + " " + current);
            return current;
        }
        return now < until ? current : null;
    }
}
