package org.spinwatch.ingest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import org.spinwatch.codec.Encoding;
import org.spinwatch.ingest.loopback.LoopbackServer;

/** MP3 on air in real time, in segments of 2 s. */
final class LiveSegments implements LoopbackServer.Handler {
    enum Kind {
        HLS,
        HLS_DATED,
        DASH
    }

    private static final int SECONDS = 2;
    private static final int BYTES = SECONDS * Encoding.MP3.bitRate() / 8;

    private final byte[] mp3;
    private final Kind kind;
    private final int windowSeconds;
    private final Instant start;

    LiveSegments(byte[] mp3, Kind kind, int windowSeconds) {
        this.mp3 = mp3;
        this.kind = kind;
        this.windowSeconds = windowSeconds;
        this.start = Instant.now().minusSeconds(windowSeconds);
    }

    @Override
    public void answer(LoopbackServer.Request request, OutputStream out) throws IOException {
        int aired = (int) Duration.between(start, Instant.now()).toSeconds() / SECONDS;
        int first = aired - windowSeconds / SECONDS;
        if (request.path().equals("/")) {
            send(out, "200 OK", (kind == Kind.DASH ? manifest() : playlist(first, aired)).getBytes(UTF_8));
            return;
        }
        int number = Integer.parseInt(request.path().substring(1));
        if (number < first || number >= aired) {
            send(out, "404 Not Found", new byte[0]);
        } else {
            send(out, "200 OK", Arrays.copyOfRange(mp3, number * BYTES, (number + 1) * BYTES));
        }
    }

    static void send(OutputStream out, String status, byte[] body) throws IOException {
        out.write(("HTTP/1.0 " + status + "\r\nContent-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
        out.write(body);
    }

    private String playlist(int first, int end) {
        StringBuilder text =
                new StringBuilder("#EXTM3U\n#EXT-X-TARGETDURATION:2\n#EXT-X-MEDIA-SEQUENCE:" + first + "\n");
        if (kind == Kind.HLS_DATED) {
            text.append("#EXT-X-PROGRAM-DATE-TIME:" + start.plusSeconds((long) first * SECONDS) + "\n");
        }
        for (int number = first; number < end; number++) {
            text.append("#EXTINF:2,\n" + number + "\n");
        }
        return text.toString();
    }

    private String manifest() {
        return """
                <MPD type="dynamic" availabilityStartTime="%s" timeShiftBufferDepth="PT%dS" minimumUpdatePeriod="PT2S">
                  <Period start="PT0S"><AdaptationSet mimeType="audio/mpeg">
                    <SegmentTemplate media="$Number$" startNumber="0" timescale="1" duration="2"/>
                    <Representation id="a" bandwidth="128000"/>
                  </AdaptationSet></Period>
                </MPD>
                """.formatted(start, windowSeconds);
    }
}
