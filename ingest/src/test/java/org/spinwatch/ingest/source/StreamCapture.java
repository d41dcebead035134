package org.spinwatch.ingest.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.spinwatch.codec.Signals.RATE;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.spinwatch.ingest.loopback.LoopbackServer;

/** All that a tuner gave. */
final class StreamCapture implements Listener {
    final List<String> titles = new ArrayList<>();
    /** By seconds of audio. */
    final NavigableMap<Double, Instant> stamps = new TreeMap<>();

    boolean recorded;
    boolean diverted;
    private short[] samples = {};
    private volatile int size;

    /** Listens until the stream ends. */
    static StreamCapture from(String url) throws IOException {
        return from(new StreamOpener(url, RATE, 0));
    }

    static StreamCapture from(StreamOpener tuner) throws IOException {
        StreamCapture heard = new StreamCapture();
        tuner.play(heard);
        return heard;
    }

    /** Answers with a body of no stated length, as a live stream does. */
    static void send(OutputStream out, byte[] body, String... headers) throws IOException {
        respond(out, "HTTP/1.0 200 OK", headers);
        out.write(body);
    }

    static void respond(OutputStream out, String status, String... headers) throws IOException {
        String lines = status + "\r\n" + String.join("\r\n", headers) + (headers.length == 0 ? "" : "\r\n") + "\r\n";
        out.write(lines.getBytes(ISO_8859_1));
    }

    /** Serves what the map holds at the time of each request. */
    static LoopbackServer.Handler paths(Map<String, byte[]> bodies) {
        return (request, out) -> {
            byte[] body = bodies.get(request.path());
            if (body == null) {
                respond(out, "HTTP/1.0 404 Not Found");
            } else {
                send(out, body);
            }
        };
    }

    short[] samples() {
        return Arrays.copyOf(samples, size);
    }

    double seconds() {
        return (double) size / RATE;
    }

    @Override
    public void accept(short[] more, int offset, int length) {
        int before = size;
        if (before + length > samples.length) {
            samples = Arrays.copyOf(samples, 2 * (before + length));
        }
        System.arraycopy(more, offset, samples, before, length);
        size = before + length;
    }

    @Override
    public void title(String title) {
        titles.add(title);
    }

    @Override
    public void stamp(Instant time) {
        stamps.put(seconds(), time);
    }

    @Override
    public void segmented(double seconds) {}

    @Override
    public void recorded() {
        recorded = true;
    }

    @Override
    public void diverted() {
        diverted = true;
    }
}
