package org.spinwatch.catalog;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.catalog.CatalogEntry;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.sheets.Sheet;

/** A table whose rows give audio files their ids and metadata, or edit tracks that the catalogue has. */
final class Manifest {
    private final ImportFile file;
    private final List<Sheet.Row> rows;
    private final ImportLog log;
    private final Map<String, Integer> rowOf = new HashMap<>();
    private final Set<List<Object>> seen = new HashSet<>();

    private Manifest(ImportFile file, List<Sheet.Row> rows, ImportLog log) {
        this.file = file;
        this.rows = rows;
        this.log = log;
    }

    /** Reads the table, or throws {@link UserException}. */
    static Manifest read(ImportFile file, ImportOptions options, ImportLog log) {
        List<Sheet.Row> rows;
        try {
            rows = Sheet.read(
                    file.path(), warning -> log.warn(file.withName(warning)), options.encoding(), ManifestRow.COLUMNS);
        } catch (UserException e) {
            throw new UserException(file.withName(String.valueOf(e.getMessage())), e);
        }
        if (rows.isEmpty() || Stream.of("file", "id", "isrc", "title").noneMatch(rows.get(0)::has)) {
            throw new UserException(file.name()
                    + (rows.isEmpty() ? " has no rows" : " has none of the columns file, id, isrc and title"));
        }
        return new Manifest(file, rows, log);
    }

    boolean namesFiles() {
        return rows.get(0).has("file");
    }

    /** Adds each row to the plan. A row at fault is logged, and its file left out. */
    void addTo(ImportPlan plan, FileFinder finder, Map<String, CatalogEntry> catalog) {
        for (Sheet.Row row : rows) {
            String place = file.name() + ", row " + row.number();
            try {
                add(row, place, plan, finder, catalog.get(row.get("id")));
            } catch (UserException e) {
                log.fail(place + ": " + e.getMessage());
            }
        }
    }

    private void add(Sheet.Row row, String place, ImportPlan plan, FileFinder finder, @Nullable CatalogEntry known) {
        String written = row.get("file");
        boolean listed = known != null
                && written.equals(Normalizer.normalize(known.source().path(), Normalizer.Form.NFC)
                        .strip());
        List<ImportFile> files = listed ? stillThere(written, place, finder) : locate(row, finder);
        files.forEach(plan::setAside);
        if (files.size() > 1) {
            throw new UserException("\"" + written + "\" could be "
                    + files.get(0).name() + " or " + files.get(1).name() + "; give its folder too");
        }
        Track track = ManifestRow.trackOf(row, warning -> log.warn(place + ": " + warning));
        String name = files.isEmpty() ? written : files.get(0).name();
        if (!seen.add(List.of(name, track))) {
            return;
        }
        if (!track.id().isEmpty() || !files.isEmpty()) {
            String what = track.id().isEmpty() ? "the file " + name : "the id \"" + track.id() + "\"";
            Integer earlier = rowOf.putIfAbsent(what, row.number());
            if (earlier != null) {
                throw new UserException(what + " is already in row " + earlier);
            }
        }
        if (files.isEmpty()) {
            plan.edit(new Edits.Edit(place, track, listed ? "" : written, file.uploaded()));
            return;
        }
        ImportFile audio = files.get(0).given(track);
        if (known != null
                && !known.source().path().equals(name)
                && !audio.source(null).sha256().equals(known.source().sha256())) {
            log.warn(place + ": " + name + " takes the place of the audio of track " + track.id() + ", which came from "
                    + known.source().path());
        }
        plan.add(audio);
    }

    /** The file of a row that is as the catalogue lists it. One that merely has its name is another recording. */
    private List<ImportFile> stillThere(String written, String place, FileFinder finder) {
        Optional<ImportFile> there = finder.exactly(written);
        if (there.isPresent() && !Path.of(written).isAbsolute()) {
            log.warn(place + ": the track was uploaded, so its audio stays; write ./" + written + " to replace it");
            return List.of();
        }
        return there.filter(audio -> Zips.kindOf(audio.path()).isEmpty()).stream()
                .toList();
    }

    /** Tag editors give a file's folder a column of its own. */
    private static List<ImportFile> locate(Sheet.Row row, FileFinder finder) {
        String name = row.get("file");
        String folder = row.get("folder");
        if (name.isEmpty()) {
            return List.of();
        }
        String whole = folder.isEmpty() ? name : folder.endsWith(name) ? folder : folder + "/" + name;
        return finder.exactly(whole).map(List::of).orElseGet(() -> {
            List<ImportFile> inFolder = folder.isEmpty() ? List.of() : finder.search(whole);
            return inFolder.size() == 1
                    ? inFolder
                    : finder.exactly(name).map(List::of).orElseGet(() -> finder.search(name));
        });
    }
}
