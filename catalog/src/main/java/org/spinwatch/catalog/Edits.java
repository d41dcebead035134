package org.spinwatch.catalog;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.spinwatch.catalog.Importer.Change;
import org.spinwatch.catalog.Importer.Imported;
import org.spinwatch.core.catalog.CatalogEntry;
import org.spinwatch.core.catalog.CatalogWriter;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.text.Names;

/** Applies a manifest's rows that bring no audio to the tracks that they fit. */
final class Edits {
    private static final int MAX_NAMED = 5;

    /**
     * One row.
     *
     * @param place the manifest and the row's number
     * @param missing the file that it names and that is not there; empty if it needs none
     * @param uploaded whether the manifest was, so that its files may have been too
     */
    record Edit(String place, Track track, String missing, boolean uploaded) {}

    private final CatalogWriter writer;
    private final ImportLog log;
    /** By the name of a field and its value. */
    private final Map<List<String>, List<CatalogEntry>> index = new HashMap<>();

    private final Map<String, String> placeOf = new HashMap<>();

    Edits(CatalogWriter writer, ImportLog log) {
        this.writer = writer;
        this.log = log;
        for (CatalogEntry entry : writer.entries()) {
            Track track = entry.track();
            Stream.of(
                            List.of("id", track.id()),
                            List.of("isrc", Names.fold(track.isrc())),
                            List.of("title", Names.fold(track.title())),
                            List.of("file", Names.fold(entry.source().path())))
                    .filter(key -> !key.get(1).isEmpty())
                    .forEach(key ->
                            index.computeIfAbsent(key, any -> new ArrayList<>()).add(entry));
        }
    }

    /** Empty if the row fits no track or several, which is logged. */
    Optional<Imported> apply(Edit edit) {
        CatalogEntry old;
        try {
            old = find(edit);
        } catch (UserException e) {
            log.fail(edit.place() + ": " + e.getMessage());
            return Optional.empty();
        }
        String id = old.track().id();
        if (!edit.missing().isEmpty() && !edit.uploaded()) {
            log.warn(edit.place() + ": there is no file \"" + edit.missing() + "\", so track " + id
                    + " keeps its audio");
        }
        CatalogEntry entry = writer.update(Metadata.merge(id, 0, edit.track(), old.track()), old.source());
        return Optional.of(new Imported(entry, entry.equals(old) ? Change.UNCHANGED : Change.UPDATED));
    }

    private CatalogEntry find(Edit edit) {
        List<CatalogEntry> fitting = fitting(edit);
        if (fitting.isEmpty()) {
            throw new UserException(
                    edit.missing().isEmpty()
                            ? "no track has its id, its ISRC, or its title and artist"
                            : "there is no file \"" + edit.missing() + "\", and no track fits");
        }
        if (fitting.size() > 1) {
            throw new UserException("it fits " + fitting.size() + " tracks: "
                    + fitting.stream()
                            .limit(MAX_NAMED)
                            .map(entry -> entry.track().id())
                            .collect(joining(", "))
                    + "; give its id");
        }
        String id = fitting.get(0).track().id();
        String earlier = placeOf.putIfAbsent(id, edit.place());
        if (earlier != null) {
            throw new UserException("it fits track " + id + ", which is already in " + earlier);
        }
        return fitting.get(0);
    }

    private List<CatalogEntry> fitting(Edit edit) {
        Track row = edit.track();
        List<CatalogEntry> byId = having("id", row.id());
        // A new id with a file is a new track, whatever it resembles.
        if (!byId.isEmpty() || (!row.id().isEmpty() && !edit.missing().isEmpty())) {
            return byId;
        }
        List<CatalogEntry> byIsrc = having("isrc", Names.fold(row.isrc()));
        if (!byIsrc.isEmpty()) {
            List<CatalogEntry> named = byIsrc.stream()
                    .filter(entry -> sameName(row, entry.track()))
                    .toList();
            return named.isEmpty() ? byIsrc : named;
        }
        List<CatalogEntry> byFile =
                having("file", edit.uploaded() ? Names.fold(FileFinder.nameOf(edit.missing())) : "");
        Stream<CatalogEntry> others = byFile.isEmpty()
                ? having("title", Names.fold(row.title())).stream().filter(entry -> sameName(row, entry.track()))
                : byFile.stream();
        // Another ISRC is another recording.
        return others.filter(entry -> row.isrc() == null || entry.track().isrc() == null)
                .toList();
    }

    private List<CatalogEntry> having(String field, String value) {
        return index.getOrDefault(List.of(field, value), List.of());
    }

    private static boolean sameName(Track row, Track track) {
        return Names.fold(row.title()).equals(Names.fold(track.title()))
                && (row.artist() == null || Names.fold(row.artist()).equals(Names.fold(track.artist())));
    }
}
