package org.spinwatch.ingest.loopback;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.DoubleFunction;

/**
 * MP3 of constant bit rate, on air round and round in real time as Icecast would send it: a listener joins in
 * mid-frame, gets the last seconds in a burst, and finds titles between the bytes.
 */
public final class Broadcast implements LoopbackServer.Handler {
    private static final int TITLE_INTERVAL = 16_000;
    private static final int MAX_TITLE_BYTES = 255 * 16;
    private static final int BURST_SECONDS = 4;
    private static final long PAUSE_MILLIS = 100;

    private final byte[] mp3;
    private final int bytesPerSecond;
    private final Instant start;
    private final DoubleFunction<String> titles;

    /** {@code start} is when the first byte airs; {@code titles} gives the title at so many seconds into the bytes. */
    public Broadcast(byte[] mp3, int bitRate, Instant start, DoubleFunction<String> titles) {
        this.mp3 = mp3;
        this.bytesPerSecond = bitRate / 8;
        this.start = start;
        this.titles = titles;
    }

    @Override
    public void answer(LoopbackServer.Request request, OutputStream out) throws IOException, InterruptedException {
        boolean titled = "1".equals(request.headers().get("icy-metadata"));
        String interval = titled ? "icy-metaint: " + TITLE_INTERVAL + "\r\n" : "";
        out.write(("HTTP/1.0 200 OK\r\nContent-Type: audio/mpeg\r\n" + interval + "\r\n").getBytes(US_ASCII));
        long position = Math.max(0, aired() - (long) BURST_SECONDS * bytesPerSecond);
        int untilTitle = TITLE_INTERVAL;
        ByteArrayOutputStream due = new ByteArrayOutputStream();
        while (true) {
            for (long end = aired(); position < end; ) {
                int at = (int) (position % mp3.length);
                int count = (int) Math.min(end - position, Math.min(untilTitle, mp3.length - at));
                due.write(mp3, at, count);
                position += count;
                untilTitle -= count;
                if (untilTitle == 0) {
                    due.writeBytes(titled ? titleBlock(titles.apply((double) at / bytesPerSecond)) : new byte[0]);
                    untilTitle = TITLE_INTERVAL;
                }
            }
            due.writeTo(out);
            due.reset();
            Thread.sleep(PAUSE_MILLIS);
        }
    }

    private long aired() {
        return Duration.between(start, Instant.now()).toMillis() * bytesPerSecond / 1_000;
    }

    private static byte[] titleBlock(String title) {
        byte[] text = (" StreamTitle='" + title + "';").getBytes(UTF_8);
        int units = (Math.min(text.length - 1, MAX_TITLE_BYTES) + 15) / 16;
        byte[] block = Arrays.copyOf(text, 1 + 16 * units);
        block[0] = (byte) units;
        return block;
    }
}
