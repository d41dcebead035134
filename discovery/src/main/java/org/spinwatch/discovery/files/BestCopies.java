package org.spinwatch.discovery.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.spinwatch.catalog.FileProgress;
import org.spinwatch.codec.AudioException;
import org.spinwatch.codec.AudioFile;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.discovery.files.Survey.Found;
import org.spinwatch.discovery.files.Survey.Part;

/** Writes each item's best airing as a FLAC file. Each recording that holds one is decoded once more. */
public final class BestCopies {
    private static final int RATE = 44_100;

    /** An item's samples, which are held only while they are being gathered. */
    private static final class Take {
        final Found item;
        final long first;
        final int length;
        short[] samples = new short[0];
        boolean written;

        Take(Found item) {
            this.item = item;
            first = sampleOf(item.best().parts().get(0))
                    + Math.round(item.best().start() * RATE);
            length = (int) Math.round(item.seconds() * RATE);
        }
    }

    private final Path folder;
    private final List<Take> takes = new ArrayList<>();
    private final Map<Part, List<Take>> byPart = new LinkedHashMap<>();

    public BestCopies(List<Found> items, Path folder) {
        this.folder = folder;
        for (Found item : items) {
            Take take = new Take(item);
            takes.add(take);
            item.best()
                    .parts()
                    .forEach(part -> byPart.computeIfAbsent(part, any -> new ArrayList<>())
                            .add(take));
        }
    }

    /** How many steps {@link #write} tells of. */
    public long steps() {
        return byPart.size() * FileProgress.STEPS;
    }

    public Path fileOf(Found item) {
        return folder.resolve(item.id() + ".flac");
    }

    public void write(LongConsumer advance) {
        try {
            byPart.keySet().stream()
                    .sorted(Comparator.comparing((Part part) -> part.recording().station())
                            .thenComparingLong(Part::startMillis))
                    .forEach(part -> decode(part, advance));
            takes.forEach(this::save);
        } catch (UncheckedIOException e) {
            throw new UserException("cannot write to " + folder + ": " + e.getMessage(), e);
        }
    }

    private static long sampleOf(Part part) {
        return part.startMillis() * RATE / 1000;
    }

    private void decode(Part part, LongConsumer advance) {
        long[] at = {sampleOf(part)};
        List<Take> wanted = byPart.getOrDefault(part, List.of());
        try (FileProgress share = new FileProgress(advance);
                AudioFile audio = AudioFile.open(part.recording().file())) {
            share.decode(audio, RATE, (block, offset, length) -> {
                for (Take take : wanted) {
                    long from = Math.max(at[0], take.first);
                    long to = Math.min(at[0] + length, take.first + take.length);
                    if (from < to && !take.written) {
                        take.samples = take.samples.length == 0 ? new short[take.length] : take.samples;
                        System.arraycopy(
                                block, offset + (int) (from - at[0]), take.samples, (int) (from - take.first), (int)
                                        (to - from));
                        if (to == take.first + take.length) {
                            save(take);
                        }
                    }
                }
                at[0] += length;
            });
        } catch (AudioException e) {
            // A file that breaks off has been told of, and its items lie before the break.
            if (at[0] == sampleOf(part)) {
                throw new UserException(part.recording().file() + ": " + e.getMessage(), e);
            }
        }
    }

    private void save(Take take) {
        if (!take.written) {
            try {
                Encoding.FLAC.at(RATE, 1, 0).write(fileOf(take.item), take.samples, RATE, Tags.NONE);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            take.written = true;
            take.samples = new short[0];
        }
    }
}
