package org.spinwatch.evaluate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.spinwatch.core.runtime.Parallel;
import org.spinwatch.evaluate.Library.Excerpt;
import org.spinwatch.fingerprint.Scheme;

/** One trial of schemes against distortions: {@link #read}, then {@link #air}, then the results. */
public final class Evaluation implements AutoCloseable {
    /** Keeps what one thread holds in memory to about 100 MB. */
    public static final double BROADCAST_SECONDS = 120;

    private record Reel(Distortion distortion, int from, int to) {}

    private record Scanned(Distortion distortion, List<Tally> tallies) {}

    private final Plan plan;
    private final Results results;
    private final ScratchFolder scratch;
    private final Library library;

    public Evaluation(Plan plan, List<Scheme> schemes, List<Distortion> distortions) throws IOException {
        this.plan = plan;
        results = new Results(schemes.stream().map(Entrant::new).toList(), distortions);
        scratch = new ScratchFolder();
        library = new Library(plan, scratch.folder, results.entrants);
    }

    /** Fills the catalogues. Calls {@code advanced} for each file that it tries, and tells {@code notes} of useless ones. */
    public void read(List<Path> files, Runnable advanced, Consumer<String> notes) {
        library.read(files, advanced, notes);
    }

    /** How many broadcasts {@link #air} will scan. */
    public int broadcasts() {
        return reels().size();
    }

    /** Has every scheme scan every broadcast, and calls {@code advanced} after each. */
    public void air(Runnable advanced) {
        List<Excerpt> excerpts = library.excerpts();
        Parallel.map(reels(), reel -> scan(reel, excerpts), scanned -> {
            for (int i = 0; i < results.entrants.size(); i++) {
                results.of(results.entrants.get(i), scanned.distortion())
                        .add(scanned.tallies().get(i));
            }
            advanced.run();
        });
    }

    /** A sentence on what was tried. */
    public String about(String source) {
        return String.format(
                Locale.ROOT,
                "%s: %d tracks in the catalogue and %d kept out, in %.2f hours of broadcasts with seed %d.",
                source,
                library.count(true),
                library.count(false),
                results.total(results.entrants.get(0)).seconds / 3600,
                plan.seed());
    }

    public List<ResultTable> grids() {
        return results.grids();
    }

    /** Writes each grid as CSV, and a page with them all, whose path it returns. */
    public Path write(Path folder, String source) throws IOException {
        for (ResultTable grid : grids()) {
            Files.write(
                    folder.resolve(grid.name() + ".csv"),
                    grid.rows().stream().map(row -> String.join(",", row)).toList());
        }
        return Files.writeString(folder.resolve("evaluation.html"), Page.of(results, about(source)));
    }

    @Override
    public void close() throws IOException {
        scratch.close();
    }

    private List<Reel> reels() {
        int excerpts = library.excerpts().size();
        int perReel = (int) Math.max(1, BROADCAST_SECONDS / plan.airSeconds());
        List<Reel> reels = new ArrayList<>();
        for (Distortion distortion : results.distortions) {
            for (int from = 0; from < excerpts; from += perReel) {
                reels.add(new Reel(distortion, from, Math.min(excerpts, from + perReel)));
            }
        }
        return reels;
    }

    private Scanned scan(Reel reel, List<Excerpt> excerpts) {
        try (TrialBroadcast broadcast =
                TrialBroadcast.of(excerpts, reel.from(), reel.to(), reel.distortion(), plan, scratch.folder)) {
            List<Tally> tallies = new ArrayList<>();
            for (Entrant entrant : results.entrants) {
                tallies.add(entrant.scan(broadcast));
            }
            return new Scanned(reel.distortion(), tallies);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
