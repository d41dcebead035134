package org.spinwatch.ingest.source;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spinwatch.codec.AudioException;
import org.spinwatch.codec.BlockStream;
import org.spinwatch.codec.Container;
import org.spinwatch.codec.Decoder;
import org.spinwatch.codec.SampleSink;
import org.spinwatch.ingest.source.SegmentFetcher.Fetched;
import org.spinwatch.ingest.source.SegmentQueue.Entry;

/** Plays live HLS or DASH. Segments that continue one another go through one decoder, and are all stamped. */
final class SegmentReader {
    private static final int MAX_MISSED_IN_A_ROW = 2;
    /** The MP4 demuxer remembers every fragment, so none is kept for ever. */
    private static final int MAX_FRAGMENTS_IN_A_RUN = 500;

    private static final double RETRY_SECONDS = 0.5;
    /** A segment is asked for again for about as long as a player's buffer lasts. */
    private static final double RETRY_TARGETS = 2.5;

    private static final double MAX_RETRY_SECONDS = 15;

    /** A segment with its bytes, and whether any before it was passed over. */
    private record Ready(Entry entry, Fetched fetched, boolean afterHole) {
        String extension() {
            String path = entry.segment.media().url().encodedPath();
            return path.substring(Math.max(path.lastIndexOf('.'), path.lastIndexOf('/')) + 1)
                    .replaceAll("^\\d+$", "");
        }
    }

    private final Web web;
    private final SegmentWatch watch;
    private final SegmentFetcher fetcher;
    private final PlayedSegments played;
    private final Listener listener;
    private final int rate;
    private @Nullable Ready ready;
    private long decoded;
    private double passedOver;
    /** The listed duration of what a demuxer has taken before giving any audio. */
    private double readAhead;

    private int missed;

    /** Only a connection's first segments can have been played before. A later one that seems so has aired again. */
    private boolean hasNewAudio;

    SegmentReader(
            Web web, SegmentSource source, HlsPlaylist playlist, PlayedSegments played, Listener listener, int rate)
            throws AudioException {
        if (playlist.ended()) {
            // Playing its last segments at every retry would log them again and again.
            throw new AudioException("its playlist has ended: it is not live");
        }
        this.web = web;
        this.watch = new SegmentWatch(web, source, playlist, listener);
        this.fetcher = new SegmentFetcher(web);
        this.played = played;
        this.listener = listener;
        this.rate = rate;
    }

    /** Decodes until the playlist ends. */
    void play() throws IOException {
        for (Ready first = upcoming(); first != null; first = upcoming()) {
            Run run = new Run(first);
            try {
                run.decode();
            } catch (IOException e) {
                if (run.sourceFailed || ++missed > MAX_MISSED_IN_A_ROW) {
                    throw e;
                }
            }
            passedOver += readAhead;
            readAhead = 0;
        }
    }

    private double position() {
        return (double) decoded / rate + passedOver + readAhead;
    }

    /** Waits for the next segment that can be had; null once the playlist has ended. */
    private @Nullable Ready upcoming() throws IOException {
        for (boolean hole = false; ready == null; hole = true) {
            Entry entry = watch.next(position());
            if (entry == null) {
                return null;
            }
            Fetched fetched = entry.segment.gap() ? null : fetch(entry);
            if (fetched == null) {
                watch.done(entry, position());
                passedOver += entry.segment.seconds();
            } else {
                ready = new Ready(entry, fetched, hole);
            }
        }
        return ready;
    }

    private @Nullable Fetched fetch(Entry entry) throws IOException {
        boolean worthWaiting = decoded > 0 && missed == 0;
        double until = Web.uptime() + Math.min(MAX_RETRY_SECONDS, RETRY_TARGETS * watch.targetSeconds());
        for (int tries = 1; ; tries++) {
            try {
                return fetcher.fetch(entry.segment);
            } catch (IOException e) {
                // While the playlist fails too, the fault is the server's, and the segment may well come back with it.
                if (tries > 1 && !watch.failing() && (!worthWaiting || watch.ended() || Web.uptime() > until)) {
                    if (++missed > MAX_MISSED_IN_A_ROW) {
                        throw e;
                    }
                    return null;
                }
            }
            web.pause(RETRY_SECONDS);
            watch.pollIfDue();
        }
    }

    /** Takes a segment off the queue, and says when it aired. */
    private Instant date(Ready next) {
        PlayedSegments.Key key = PlayedSegments.Key.of(
                next.entry().segment.sequence(), next.fetched().media());
        Optional<Instant> before = hasNewAudio ? Optional.empty() : played.timeOf(key);
        if (before.isPresent()) {
            watch.doneBefore(before.get(), position());
            return before.get();
        }
        Instant time = watch.done(next.entry(), position());
        played.add(key, time);
        hasNewAudio = true;
        return time;
    }

    /** Segments up to the next break. */
    private final class Run extends BlockStream implements SampleSink {
        private final Ready first;
        private ByteArrayInputStream bytes;
        private int count;
        private boolean over;
        private boolean sourceFailed;
        /** Until then the demuxer is reading ahead, and the next sample is not the next segment's first. */
        private boolean decoding;

        Run(Ready first) {
            this.first = first;
            this.bytes = new ByteArrayInputStream(first.fetched().whole());
            take(first);
        }

        void decode() throws IOException {
            if (first.fetched().header().length == 0) {
                Formats.decode(new BufferedInputStream(this), first.extension(), rate, listener::title, this);
                return;
            }
            try (Container container = Container.ofStream(this, first.extension())) {
                Decoder.decode(container, rate, this);
            }
        }

        @Override
        public void accept(short[] samples, int offset, int length) {
            decoding = true;
            readAhead = 0;
            missed = ready == null ? 0 : missed;
            decoded += length;
            listener.accept(samples, offset, length);
        }

        @Override
        public void format(Format format) {
            listener.format(format);
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            while (bytes.available() == 0 && !over) {
                sourceFailed = true;
                over = !advance();
                sourceFailed = false;
            }
            return bytes.read(into, offset, length);
        }

        private boolean advance() throws IOException {
            Ready next = upcoming();
            byte[] header = first.fetched().header();
            if (next == null
                    || next.afterHole()
                    || next.entry().segment.discontinuity()
                    || !next.extension().equals(first.extension())
                    || !Arrays.equals(next.fetched().header(), header)
                    || (header.length > 0 && count >= MAX_FRAGMENTS_IN_A_RUN)) {
                return false;
            }
            bytes = new ByteArrayInputStream(next.fetched().media());
            take(next);
            return true;
        }

        private void take(Ready next) {
            ready = null;
            Instant time = date(next);
            if (count++ == 0 || decoding) {
                listener.stamp(time);
            }
            readAhead += decoding ? 0 : next.entry().segment.seconds();
            next.fetched().title().ifPresent(listener::title);
        }
    }
}
