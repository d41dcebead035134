package org.spinwatch.ingest.source;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import okhttp3.HttpUrl;
import okhttp3.Response;
import org.jspecify.annotations.Nullable;
import org.spinwatch.ingest.codec.AudioException;
import org.spinwatch.ingest.codec.BlockStream;
import org.spinwatch.ingest.codec.Container;
import org.spinwatch.ingest.codec.Decoder;
import org.spinwatch.ingest.source.HlsPlaylist.Segment;

/** Follows a live HLS playlist. Segments that continue one another go through one decoder, and are all stamped. */
final class HlsReader {
    /** How far back it starts, which covers the audio that a quick reconnection would otherwise miss. */
    private static final int FIRST_SEGMENTS = 3;

    private static final int MAX_MISSED_IN_A_ROW = 2;
    /** The MP4 demuxer remembers every fragment, so none is kept for ever. */
    private static final int MAX_FRAGMENTS_IN_A_RUN = 500;

    private static final long POLL_MILLIS = 500;

    private final Web web;
    private final HttpUrl url;
    private final Listener listener;
    private final CountDownLatch cancelled;
    private final HlsSegments segments;
    private final HlsEdge edge = new HlsEdge();
    private HlsPlaylist playlist;
    private long next;
    private long nextPollNanos = System.nanoTime();

    HlsReader(Web web, HttpUrl url, HlsPlaylist playlist, Listener listener, CountDownLatch cancelled) {
        this.web = web;
        this.url = url;
        this.playlist = playlist;
        this.listener = listener;
        this.cancelled = cancelled;
        this.segments = new HlsSegments(web);
        this.next = Math.max(playlist.firstSequence(), playlist.endSequence() - FIRST_SEGMENTS);
    }

    /** Decodes until the playlist ends. */
    void play(int rate) throws IOException {
        if (playlist.ended()) {
            // Playing its last segments at every retry would log them again and again.
            throw new AudioException("its HLS playlist has ended: it is not live");
        }
        listener.segmented(playlist.targetSeconds());
        int missed = 0;
        for (Segment first = upcoming(); first != null; first = upcoming()) {
            next++;
            Run run;
            try {
                run = new Run(first);
                missed = 0;
            } catch (IOException e) {
                if (++missed > MAX_MISSED_IN_A_ROW) {
                    throw e;
                }
                continue;
            }
            String path = first.media().url().encodedPath();
            try (Container container = Container.ofStream(run, path.substring(path.lastIndexOf('.') + 1))) {
                Decoder.decode(container, rate, (samples, offset, length) -> {
                    run.decoding = true;
                    listener.accept(samples, offset, length);
                });
            }
        }
    }

    /** Waits for the next segment; null once the playlist has ended. */
    private @Nullable Segment upcoming() throws IOException {
        while (true) {
            next = Math.max(next, playlist.firstSequence());
            if (next < playlist.endSequence()) {
                Segment segment = playlist.segments().get((int) (next - playlist.firstSequence()));
                if (playlist.ended() || edge.knows(segment, Instant.now())) {
                    return segment;
                }
            } else if (playlist.ended()) {
                return null;
            }
            reload();
        }
    }

    private void reload() throws IOException {
        try {
            if (cancelled.await(nextPollNanos - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                throw new AudioException("cancelled");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new AudioException("interrupted", e);
        }
        HlsPlaylist loaded;
        try (Response response = web.get(url)) {
            String text = Playlists.read(response.body().byteStream());
            loaded = HlsPlaylist.parse(text, response.request().url());
        }
        long waitMillis = POLL_MILLIS;
        if (loaded.endSequence() > playlist.endSequence() && !loaded.segments().isEmpty()) {
            edge.grew(playlist, loaded, Instant.now());
            playlist = loaded;
            // Asks again shortly before the next segment is due.
            waitMillis = Math.max(POLL_MILLIS, Math.round(800 * loaded.secondsFrom(loaded.endSequence() - 1)));
        } else if (loaded.endSequence() < playlist.firstSequence()) {
            throw new AudioException("its HLS playlist has started again");
        } else if (loaded.ended()) {
            playlist = loaded;
        }
        nextPollNanos = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(waitMillis);
    }

    /** Segments up to the next break. */
    private final class Run extends BlockStream {
        private final Segment first;
        private ByteArrayInputStream bytes;
        private long last;
        private boolean over;
        /** Until then the demuxer is reading ahead, and the next sample is not the next segment's first. */
        private boolean decoding;

        Run(Segment first) throws IOException {
            this.first = first;
            this.last = first.sequence();
            this.bytes = new ByteArrayInputStream(segments.fetch(first, true));
            listener.stamp(edge.time(first, playlist, Instant.now()));
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            while (bytes.available() == 0 && !over) {
                over = !advance();
            }
            return bytes.read(into, offset, length);
        }

        private boolean advance() throws IOException {
            Segment segment = upcoming();
            if (segment == null
                    || segment.sequence() != last + 1
                    || segment.discontinuity()
                    || !Objects.equals(segment.header(), first.header())
                    || (first.header() != null && last - first.sequence() >= MAX_FRAGMENTS_IN_A_RUN)) {
                return false;
            }
            try {
                bytes = new ByteArrayInputStream(segments.fetch(segment, false));
            } catch (IOException e) {
                // The next run tries it once more.
                return false;
            }
            last = next++;
            if (decoding) {
                listener.stamp(edge.time(segment, playlist, Instant.now()));
            }
            return true;
        }
    }
}
