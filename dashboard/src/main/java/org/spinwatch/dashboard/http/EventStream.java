package org.spinwatch.dashboard.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;
import org.spinwatch.playlog.LogKeeper;
import org.spinwatch.playlog.RecentEvents;

/**
 * Play and health events as server-sent events. Each client reads the log at its own pace, so none delays another.
 *
 * <p>Javalin's own event streams answer only a request that accepts {@code text/event-stream}, which plain {@code curl}
 * does not.
 */
final class EventStream implements AutoCloseable {
    static final int MAX_CLIENTS = 100;

    private static final Duration LOOK = Duration.ofMillis(200);

    /** Keeps proxies from closing a quiet stream, and finds out which clients have gone. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(5);

    private final LogKeeper keeper;
    private final CountDownLatch closed = new CountDownLatch(1);

    EventStream(LogKeeper keeper) {
        this.keeper = keeper;
    }

    void addTo(Routes routes) {
        routes.api("GET", "/events", new Slots(MAX_CLIENTS, "event streams").limit(this::serve));
    }

    private void serve(Request request) throws InterruptedException {
        String last = request.context().header("Last-Event-ID");
        RecentEvents.Position resumed = last == null || last.isEmpty() ? null : RecentEvents.Position.parse(last);
        // Else a new client would get all that a log under construction has yet to read.
        keeper.follower().awaitCaughtUp();
        RecentEvents feed = keeper.log().feed();
        if (resumed != null && !feed.reaches(resumed)) {
            keeper.follower().sync(); // The id may be from a dashboard that was a moment ahead of this one.
        }
        RecentEvents.Position position = resumed == null ? feed.end() : resumed;
        request.context().contentType("text/event-stream; charset=utf-8").header("X-Accel-Buffering", "no");
        try {
            OutputStream out = request.context().res().getOutputStream();
            send(out, "retry: 2000\n" + event(position, "ready", "{}"));
            follow(feed, position, out);
        } catch (IOException e) {
            LoggerFactory.getLogger(EventStream.class).debug("A client has left the event stream", e);
        }
    }

    private void follow(RecentEvents feed, RecentEvents.Position from, OutputStream out)
            throws IOException, InterruptedException {
        RecentEvents.Position position = from;
        long sentNanos = System.nanoTime();
        List<RecentEvents.Entry> entries;
        do {
            entries = feed.after(position);
            StringBuilder text = new StringBuilder();
            if (!feed.reaches(position)) {
                position = feed.end();
                text.append(event(position, "reset", "{}"));
            } else {
                for (RecentEvents.Entry entry : entries) {
                    position = entry.next();
                    text.append(event(position, entry.type(), entry.json()));
                }
            }
            if (!text.isEmpty() || System.nanoTime() - sentNanos > HEARTBEAT.toNanos()) {
                send(out, text.isEmpty() ? ":\n\n" : text.toString());
                sentNanos = System.nanoTime();
            }
        } while (!closed.await(entries.isEmpty() ? LOOK.toMillis() : 0, TimeUnit.MILLISECONDS));
    }

    private static String event(RecentEvents.Position next, String type, String json) {
        return "id: " + next.text() + "\nevent: " + type + "\ndata: " + json.replaceAll("[\r\n]", " ") + "\n\n";
    }

    private static void send(OutputStream out, String text) throws IOException {
        out.write(text.getBytes(UTF_8));
        out.flush();
    }

    @Override
    public void close() {
        closed.countDown();
    }
}
