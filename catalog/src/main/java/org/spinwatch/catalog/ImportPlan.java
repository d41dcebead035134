package org.spinwatch.catalog;

import static java.util.stream.Collectors.toMap;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.spinwatch.core.catalog.CatalogEntry;
import org.spinwatch.core.catalog.TrackFields;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.UserException;

/** Works out the tracks and edits of an import from its files, zips, cue sheets and manifests. */
final class ImportPlan {
    private final Supplier<List<CatalogEntry>> catalog;
    private final ImportFolders scratch;
    private final ImportOptions options;
    private final ImportLog log;
    private final List<ImportFile> found = new ArrayList<>();
    private final List<ImportFile> cueSheets = new ArrayList<>();
    private final List<ImportFile> listed = new ArrayList<>();
    private final Set<String> setAside = new HashSet<>();
    private final List<Edits.Edit> edits = new ArrayList<>();

    ImportPlan(Supplier<List<CatalogEntry>> catalog, ImportFolders scratch, ImportOptions options, ImportLog log) {
        this.catalog = catalog;
        this.scratch = scratch;
        this.options = options;
        this.log = log;
    }

    /**
     * Takes audio, a cue sheet or a zip.
     *
     * @param ownManifests whether the tables in a zip describe its audio
     */
    void take(ImportFile file, boolean ownManifests) {
        if (AudioFiles.isCueSheet(file.name())) {
            cueSheets.add(file);
        } else if (mayBeZip(file) && Zips.kindOf(file.path()).orElse("").equals("zip")) {
            List<ImportFile> entries = Zips.unpack(file, scratch.newFolder(), log);
            List<ImportFile> audio = entries.stream()
                    .filter(entry -> AudioFiles.isAudio(entry.name()))
                    .toList();
            found.addAll(audio);
            entries.stream()
                    .filter(entry -> AudioFiles.isCueSheet(entry.name()))
                    .forEach(cueSheets::add);
            entries.stream()
                    .filter(entry -> ownManifests && AudioFiles.isTable(entry.name()))
                    .forEach(table -> describe(table, audio));
        } else {
            found.add(file);
        }
    }

    /** The audio files taken so far. */
    List<ImportFile> found() {
        return found;
    }

    /** Applies a manifest's rows. */
    void describe(Manifest manifest, FileFinder finder) {
        manifest.addTo(
                this,
                finder,
                catalog.get().stream().collect(toMap(entry -> entry.track().id(), entry -> entry)));
    }

    /** Leaves a file out, but for what is {@linkplain #add added} of it. */
    void setAside(ImportFile file) {
        setAside.add(file.name());
    }

    void add(ImportFile described) {
        listed.add(described);
    }

    void edit(Edits.Edit edit) {
        edits.add(edit);
    }

    /** The files that manifests list, and then the tracks of the others. */
    List<ImportFile> tracks() {
        Albums albums = new Albums(cueSheets, options, log);
        List<ImportFile> tracks = new ArrayList<>(listed);
        found.stream()
                .filter(file -> !setAside.contains(file.name()))
                .map(albums::tracksOf)
                .forEach(tracks::addAll);
        return tracks;
    }

    /** Says this of every track, over what else describes it. Call it last. Throws {@link UserException}. */
    void describeAll(Track given, String name) {
        List<ImportFile> tracks = tracks();
        Set<String> fields = TrackFields.toMap(given).keySet();
        if (tracks.size() > 1
                && (!given.id().isEmpty()
                        || Stream.of("title", "isrc", "iswc", "cut").anyMatch(fields::contains))) {
            throw new UserException(name + " holds " + tracks.size()
                    + " tracks, which cannot all have one id, title, ISRC, ISWC or cut");
        }
        found.clear();
        listed.clear();
        for (ImportFile file : tracks) {
            String id = given.id().isEmpty() ? file.given().id() : given.id();
            listed.add(file.given(Metadata.merge(id, 0, given, file.given())));
        }
    }

    TagReader tagReader() {
        return new TagReader(options, log);
    }

    ImportLog log() {
        return log;
    }

    List<Edits.Edit> edits() {
        return edits;
    }

    /** A table in a zip may be anything, so it counts only if it names files. */
    private void describe(ImportFile table, List<ImportFile> audio) {
        try {
            if (!Manifest.read(table, options, ImportLog.QUIET).namesFiles()) {
                throw new UserException(table.name() + " has no column of file names");
            }
        } catch (UserException e) {
            log.warn(e.getMessage() + "; it was not used as a manifest");
            return;
        }
        describe(Manifest.read(table, options, log), new FileFinder(null, () -> audio));
    }

    /** Spares opening each file of a large library. */
    private static boolean mayBeZip(ImportFile file) {
        return file.uploaded() || !AudioFiles.isAudio(file.name());
    }
}
