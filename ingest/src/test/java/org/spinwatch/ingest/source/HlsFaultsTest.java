package org.spinwatch.ingest.source;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.spinwatch.codec.Signals.level;
import static org.spinwatch.codec.Signals.stream;
import static org.spinwatch.ingest.source.StreamCapture.respond;
import static org.spinwatch.ingest.source.StreamCapture.send;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.Timeout;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Signals;
import org.spinwatch.ingest.loopback.LoopbackServer;

/**
 * Faults that a player gets through. The stations play side by side, and each playlist moves on when it is asked for, not
 * by the clock: three segments at first, then six and its end. Each segment is a tone of its own.
 */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class HlsFaultsTest {
    private static final int SEGMENTS = 6;

    private final Instant aired = Instant.now().minusSeconds(20);
    private final List<byte[]> segments = new ArrayList<>();

    /** Answers the nth request for a path, from 1, and says whether it did. */
    private interface Fault {
        boolean strikes(String path, int nth, OutputStream out) throws IOException, InterruptedException;
    }

    @TestFactory
    Stream<DynamicTest> everySegmentIsHeardOnce() throws IOException {
        for (int i = 0; i < SEGMENTS; i++) {
            segments.add(stream(Encoding.AAC.in("mpegts"), 400 + 100 * i, 1));
        }
        Map<String, Fault> faults = new LinkedHashMap<>();
        faults.put("a reload gives 503", (path, nth, out) -> path.equals("/low") && nth == 2 && refuse(out, 503));
        faults.put(
                "reloads give 404", (path, nth, out) -> path.equals("/low") && nth > 1 && nth < 5 && refuse(out, 404));
        faults.put(
                "a reload is a web page", (path, nth, out) -> path.equals("/low") && nth == 2 && text(out, "<html>"));
        faults.put("a reload hangs", (path, nth, out) -> path.equals("/low") && nth == 2 && hang());
        faults.put(
                "a reload is stale", (path, nth, out) -> path.equals("/low") && nth == 2 && text(out, list(0, 0, 2)));
        faults.put(
                "reloads stay stale for seconds",
                (path, nth, out) -> path.equals("/low") && nth >= 2 && nth <= 8 && text(out, list(0, 0, 2)));
        faults.put("a segment is late", (path, nth, out) -> path.equals("/1.ts") && nth == 1 && refuse(out, 404));
        faults.put("a segment hangs", (path, nth, out) -> path.equals("/3.ts") && nth == 1 && hang());
        faults.put("a segment breaks off", (path, nth, out) -> {
            if (path.equals("/2.ts") && nth == 1) {
                send(out, new byte[10], "Content-Length: 9000");
            }
            return path.equals("/2.ts") && nth == 1;
        });
        faults.put(
                "the numbers start again",
                (path, nth, out) -> path.equals("/low") && text(out, nth == 1 ? list(90, 0, 3) : list(0, 2, 6)));
        faults.put("the variant's token expires", (path, nth, out) -> switch (path) {
            case "/master" -> text(out, "#EXTM3U\n#EXT-X-STREAM-INF:BANDWIDTH=1\nlow?" + Math.min(nth, 2));
            case "/low?1" -> nth > 1 && refuse(out, 403);
            default -> path.equals("/low?2") && text(out, nth == 1 ? list(0, 0, 4) : list(0, 0, 6));
        });
        faults.put("the variant stops growing", (path, nth, out) -> switch (path) {
            case "/low" -> text(out, list(0, 0, 3));
            default -> path.equals("/high") && text(out, nth == 1 ? list(0, 0, 4) : list(0, 0, 6));
        });
        faults.put("the variant died long ago", (path, nth, out) -> switch (path) {
            case "/low" -> text(out, "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\nold.ts\n");
            default -> path.equals("/high") && text(out, list(0, 0, nth < 3 ? nth + 1 : 6));
        });

        ExecutorService threads = Executors.newCachedThreadPool();
        Map<String, Future<StreamCapture>> heard = new LinkedHashMap<>();
        faults.forEach((name, fault) -> heard.put(name, threads.submit(() -> hear(fault))));
        threads.shutdown();
        return heard.entrySet().stream()
                .map(each -> DynamicTest.dynamicTest(
                        each.getKey(), () -> assertWhole(each.getValue().get(2, TimeUnit.MINUTES))));
    }

    @Test
    void aNewConnectionKeepsTheTimesOfSegmentsThatWerePlayed() throws IOException {
        for (int i = 0; i < SEGMENTS; i++) {
            segments.add(stream(Encoding.AAC.in("mpegts"), 400 + 100 * i, 1));
        }
        AtomicInteger asked = new AtomicInteger();
        try (LoopbackServer server = new LoopbackServer((request, out) -> {
            if (request.path().endsWith(".ts")) {
                send(out, segments.get(request.path().charAt(1) - '0'));
                return;
            }
            int nth = asked.incrementAndGet();
            // The second connection gets the same lists as the first, but late, and with no date-times to tell.
            Thread.sleep(nth == 3 ? 3_000 : 0);
            text(out, list(0, 0, nth % 2 == 1 ? 3 : SEGMENTS).replaceAll("#EXT-X-PROGRAM.*\n", ""));
        })) {
            StreamOpener tuner = new StreamOpener(server.url("/list"), Signals.RATE, 0);
            StreamCapture first = StreamCapture.from(tuner);
            StreamCapture second = StreamCapture.from(tuner.next(0));

            assertThat(second.stamps).isNotEmpty().isEqualTo(first.stamps);
        }
    }

    private static void assertWhole(StreamCapture heard) {
        double each = heard.seconds() / SEGMENTS;
        assertThat(each).isCloseTo(1, within(0.1));
        for (int i = 0; i < SEGMENTS; i++) {
            assertThat(level(heard.samples(), 400 + 100 * i, i * each + 0.3)).isCloseTo(1, within(0.15));
        }
    }

    private StreamCapture hear(Fault fault) throws IOException {
        Map<String, Integer> asked = new ConcurrentHashMap<>();
        try (LoopbackServer server = new LoopbackServer((request, out) -> {
            String path = request.path();
            int nth = asked.merge(path, 1, Integer::sum);
            if (fault.strikes(path, nth, out)) {
                return;
            }
            if (path.equals("/master")) {
                text(out, "#EXTM3U\n#EXT-X-STREAM-INF:BANDWIDTH=1\nlow\n#EXT-X-STREAM-INF:BANDWIDTH=2\nhigh\n");
            } else if (path.startsWith("/low")) {
                text(out, list(0, 0, nth == 1 ? 3 : SEGMENTS));
            } else if (path.matches("/\\d\\.ts")) {
                send(out, segments.get(path.charAt(1) - '0'));
            } else {
                refuse(out, 404);
            }
        })) {
            return StreamCapture.from(server.url("/master"));
        }
    }

    private String list(int sequence, int from, int to) {
        StringBuilder text = new StringBuilder("#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXT-X-MEDIA-SEQUENCE:" + sequence);
        text.append("\n#EXT-X-PROGRAM-DATE-TIME:").append(aired.plusSeconds(from));
        for (int i = from; i < to; i++) {
            text.append("\n#EXTINF:1,\n").append(i).append(".ts");
        }
        return text + (to == SEGMENTS ? "\n#EXT-X-ENDLIST\n" : "\n");
    }

    private static boolean text(OutputStream out, String text) throws IOException {
        send(out, text.getBytes(UTF_8));
        return true;
    }

    private static boolean refuse(OutputStream out, int status) throws IOException {
        respond(out, "HTTP/1.0 " + status + " No");
        return true;
    }

    private static boolean hang() throws InterruptedException {
        Thread.sleep(180_000);
        return true;
    }
}
