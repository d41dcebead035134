package org.spinwatch.ingest.feed;

import java.io.IOException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.spinwatch.core.model.Chunk;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.ingest.Chunker;
import org.spinwatch.ingest.StationReader;
import org.spinwatch.ingest.source.LocalSource;

/** Turns a local source into chunks, and opens it again whenever it breaks off. */
final class FeedReader {
    private static final double STEADY_SECONDS = 20;

    private final LocalSource source;
    private final int rate;
    private final Consumer<Chunk> out;
    private final Consumer<String> breaks;
    private final Consumer<String> warnings;
    private double sentUntil;
    private long samples;

    /** Audio from before {@code sentUntil} is dropped. {@code breaks} is told why the audio has stopped for now. */
    FeedReader(
            LocalSource source,
            int rate,
            double sentUntil,
            Consumer<Chunk> out,
            Consumer<String> breaks,
            Consumer<String> warnings) {
        this.source = source;
        this.rate = rate;
        this.sentUntil = sentUntil;
        this.out = out;
        this.breaks = breaks;
        this.warnings = warnings;
    }

    /** Reads until the source has ended. Throws {@link UserException} if it gives no audio, and never will. */
    void run() throws InterruptedException {
        for (int failures = 0; ; Thread.sleep(failures == 0 ? 0 : StationReader.retryMillis(failures))) {
            long before = samples;
            String reason = listen();
            if (samples == 0 && !source.reopens()) {
                throw new UserException("the input gives no audio: " + reason + ". For bare samples, give --raw RATE");
            }
            if (source.ended()) {
                return;
            }
            // One break after a good while is no outage if the next try works.
            failures = samples - before > STEADY_SECONDS * rate ? 0 : failures + 1;
            if (failures > 0) {
                breaks.accept(reason);
            }
            failures = source.reopens() ? failures : 0;
        }
    }

    private String listen() {
        Chunker chunker = new Chunker(rate, ThreadLocalRandom.current().nextLong(), sentUntil, out);
        FeedPace pace = new FeedPace(rate, chunker, warnings);
        try {
            source.play(rate, chunker::title, (block, offset, length) -> {
                samples += length;
                pace.accept(block, offset, length, source.arrival());
            });
            return "it has ended";
        } catch (IOException e) {
            return String.valueOf(e.getMessage());
        } finally {
            pace.finish();
            sentUntil = chunker.sentUntil();
        }
    }
}
