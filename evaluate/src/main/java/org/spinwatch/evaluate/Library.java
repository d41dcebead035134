package org.spinwatch.evaluate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.spinwatch.codec.AudioException;
import org.spinwatch.codec.AudioFile;
import org.spinwatch.core.runtime.Parallel;
import org.spinwatch.core.runtime.UserException;

/** The user's files, dealt out: three in four into every scheme's catalogue, and excerpts of all of them for the air. */
final class Library {
    private static final int KEEP_OUT_EVERY = 4;

    /** -60 dB of full scale. */
    private static final double SILENCE = 0.001;

    /** A stretch of a track, kept in a scratch file. {@code offset} is in samples at {@link Sound#RATE}. */
    record Excerpt(String trackId, boolean catalogued, int offset, Path file) {
        float[] audio() {
            try {
                return floats(ByteBuffer.wrap(Files.readAllBytes(file)).asShortBuffer());
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private record Track(boolean catalogued, List<Excerpt> excerpts, List<Runnable> additions) {}

    private final Plan plan;
    private final Path scratch;
    private final List<Entrant> entrants;
    private final List<Track> tracks = new ArrayList<>();

    Library(Plan plan, Path scratch, List<Entrant> entrants) {
        this.plan = plan;
        this.scratch = scratch;
        this.entrants = entrants;
    }

    /** Fills the catalogues from a seeded choice of the files, and passes over those that are of no use. */
    void read(List<Path> files, Runnable advanced, Consumer<String> notes) {
        List<Path> chosen = new ArrayList<>(files);
        Collections.shuffle(chosen, new Random(plan.seed()));
        Parallel.map(
                IntStream.range(0, Math.min(plan.tracks(), chosen.size()))
                        .boxed()
                        .toList(),
                number -> {
                    Path file = chosen.get(number);
                    try {
                        return read(file, number, text -> notes.accept(file + ": " + text));
                    } finally {
                        advanced.run();
                    }
                },
                usable -> usable.forEach(track -> {
                    track.additions().forEach(Runnable::run);
                    tracks.add(new Track(track.catalogued(), track.excerpts(), List.of()));
                }));
        if (count(true) == 0 || count(false) == 0) {
            throw new UserException("too few usable files: " + count(true) + " for the catalogue and " + count(false)
                    + " to keep out of it. Each needs " + Distortion.plain(plan.airSeconds())
                    + " seconds of sound (--air-seconds)");
        }
    }

    long count(boolean catalogued) {
        return tracks.stream().filter(track -> track.catalogued() == catalogued).count();
    }

    /** Every excerpt. Two of one track are as far apart as can be, so that they are two plays. */
    List<Excerpt> excerpts() {
        return IntStream.range(0, plan.airings())
                .boxed()
                .flatMap(round -> tracks.stream()
                        .flatMap(track -> track.excerpts().stream().skip(round).limit(1)))
                .toList();
    }

    /** The track, if it is usable. The catalogues take it later, in order, so that runs are repeatable. */
    private List<Track> read(Path file, int number, Consumer<String> notes) {
        boolean catalogued = number % KEEP_OUT_EVERY != 1;
        try {
            short[] samples = opening(file);
            List<Excerpt> excerpts = cut(samples, number, catalogued);
            if (excerpts.isEmpty()) {
                throw new AudioException("it has no " + Distortion.plain(plan.airSeconds()) + " seconds of sound");
            }
            List<Runnable> additions = new ArrayList<>();
            if (catalogued) {
                try (Sound sound = new Sound(scratch, samples, Sound.LOSSLESS)) {
                    for (Entrant entrant : entrants) {
                        additions.add(entrant.prepare(String.valueOf(number), sound, notes));
                    }
                }
            }
            return List.of(new Track(catalogued, excerpts, additions));
        } catch (AudioException e) {
            notes.accept("passed over, as " + e.getMessage());
            return List.of();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<Excerpt> cut(short[] samples, int number, boolean catalogued) throws IOException {
        Random random = new Random(plan.seedFor(number));
        int length = (int) (plan.airSeconds() * Sound.RATE);
        List<Excerpt> excerpts = new ArrayList<>();
        for (int tries = 0; tries < 10 * plan.airings() && length <= samples.length; tries++) {
            int offset = random.nextInt(samples.length - length + 1);
            ShortBuffer stretch = ShortBuffer.wrap(samples, offset, length).slice();
            if (excerpts.size() < plan.airings() && Effects.level(floats(stretch)) > SILENCE) {
                ByteBuffer bytes = ByteBuffer.allocate(length * Short.BYTES);
                bytes.asShortBuffer().put(stretch);
                Path file = Files.write(Files.createTempFile(scratch, "excerpt", ".pcm"), bytes.array());
                excerpts.add(new Excerpt(String.valueOf(number), catalogued, offset, file));
            }
        }
        return excerpts;
    }

    private short[] opening(Path file) throws AudioException {
        ShortBuffer kept = ShortBuffer.allocate((int) (plan.trackSeconds() * Sound.RATE));
        try (AudioFile audio = AudioFile.open(file)) {
            audio.decode(Sound.RATE, (samples, offset, length) -> {
                kept.put(samples, offset, Math.min(length, kept.remaining()));
                if (!kept.hasRemaining()) {
                    throw new Enough();
                }
            });
        } catch (Enough e) {
            return kept.array();
        }
        return Arrays.copyOf(kept.array(), kept.position());
    }

    private static float[] floats(ShortBuffer samples) {
        float[] out = new float[samples.limit()];
        for (int i = 0; i < out.length; i++) {
            out[i] = samples.get(i) / 32768f;
        }
        return out;
    }

    /** Stops the decoder. */
    private static final class Enough extends RuntimeException {
        private static final long serialVersionUID = 1;
    }
}
