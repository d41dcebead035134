package org.spinwatch.ingest;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spinwatch.codec.SampleSink.Format;
import org.spinwatch.core.model.Station;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.ingest.source.Listener;
import org.spinwatch.ingest.source.StreamOpener;

/** Listens to a URL for a few seconds, by the same way and with the same patience as a monitor, and stores nothing. */
public final class Probe {
    private static final int RATE = 8_000;
    /** A title comes after every 16 kB or so, which at 32 kbit/s is 4 s. */
    private static final double ENOUGH_SECONDS = 5;

    private static final double LONGEST_SECONDS = 45;
    private static final double DEAD_AIR_DBFS = -55;
    private static final double FLOOR_DBFS = -96;
    private static final int MAX_STEPS = 100;
    private static final int MAX_TEXT_CHARS = 500;
    private static final long TICK_MILLIS = 100;

    private final double began = uptime();
    private final ConnectionDeadline deadline = new ConnectionDeadline(began, 0);
    private final List<String> steps = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private @Nullable Format format;
    private @Nullable String ended;
    private String title = "";
    private boolean segmented;
    private long count;
    private double squares;

    private Probe() {}

    /** Takes 45 s at most. Throws {@link UserException} if no station could have this URL. */
    public static StreamReport of(String url) throws InterruptedException {
        StreamOpener tuner = new StreamOpener(new Station("test", url, null, null, null, List.of()).url(), RATE, 0);
        Probe probe = new Probe();
        // On a thread of its own, because looking up a host name cannot be cancelled.
        Thread thread = new Thread(() -> probe.listen(tuner), "probe");
        thread.setDaemon(true);
        thread.start();
        try {
            return probe.await();
        } finally {
            tuner.cancel();
        }
    }

    private void listen(StreamOpener tuner) {
        String reason = "the server sent no audio";
        try {
            tuner.play(new Ear());
        } catch (IOException e) {
            reason = e.getMessage() == null ? "the connection broke" : e.getMessage();
        } catch (RuntimeException | LinkageError e) {
            reason = "it cannot be read (" + e + ")";
        }
        synchronized (this) {
            ended = printable(Station.redact(reason));
        }
    }

    private synchronized StreamReport await() throws InterruptedException {
        while (ended == null
                && (format == null || count < ENOUGH_SECONDS * RATE)
                && deadline.secondsOverdue(uptime()) <= 0
                && uptime() - began < LONGEST_SECONDS) {
            wait(TICK_MILLIS);
        }
        Format found = format;
        if (found == null) {
            return new StreamReport(steps, null, ended != null ? ended : silence(), List.of());
        }
        double level = Math.max(FLOOR_DBFS, 10 * Math.log10(squares / count / 0x1p30));
        if (count < ENOUGH_SECONDS * RATE) {
            warnings.add("The audio " + (ended == null ? "stalled" : "ended") + " after " + count / RATE + " s.");
        }
        if (level < DEAD_AIR_DBFS) {
            warnings.add("It is so quiet that it counts as dead air.");
        }
        if (found.oppositePhase()) {
            warnings.add(
                    "One channel is in opposite phase. Spinwatch allows for that, but a mono radio plays nothing.");
        }
        StreamReport.Audio audio = new StreamReport.Audio(
                found.codec(),
                found.sampleRate(),
                found.channels(),
                found.bitRate(),
                Math.round(10 * level) / 10.0,
                title.isEmpty() ? null : title);
        return new StreamReport(steps, audio, null, warnings);
    }

    private String silence() {
        if (count > 0) {
            return "the stream has stalled";
        }
        return "no audio came within " + Math.round(uptime() - began) + " s of connecting"
                + (segmented ? ": its playlist does not grow, or its segments do not come" : "");
    }

    private static String printable(String text) {
        return text.substring(0, Math.min(text.length(), MAX_TEXT_CHARS))
                .replaceAll("\\p{Cc}", " ")
                .strip();
    }

    private static double uptime() {
        return System.nanoTime() / 1e9;
    }

    private final class Ear implements Listener {
        @Override
        public void accept(short[] samples, int offset, int length) {
            deadline.heard((double) length / RATE, uptime());
            synchronized (Probe.this) {
                for (int i = offset; i < offset + length; i++) {
                    squares += (double) samples[i] * samples[i];
                }
                count += length;
            }
        }

        @Override
        public void format(Format found) {
            synchronized (Probe.this) {
                format = found;
            }
        }

        @Override
        public void title(String text) {
            synchronized (Probe.this) {
                title = printable(text);
            }
        }

        @Override
        public void stamp(Instant time) {}

        @Override
        public void segmented(double seconds) {
            deadline.segmented(seconds, uptime());
            synchronized (Probe.this) {
                segmented = true;
            }
        }

        @Override
        public void recorded() {
            warn("It is a file, not a live stream. It would be played in real time, again and again.");
        }

        @Override
        public void diverted() {
            warn("A redirect led to that file, so its plays would be set aside.");
        }

        @Override
        public void step(String what) {
            synchronized (Probe.this) {
                if (steps.size() < MAX_STEPS) {
                    steps.add(printable(Station.redact(what)));
                }
            }
        }

        private void warn(String text) {
            synchronized (Probe.this) {
                warnings.add(text);
            }
        }
    }
}
