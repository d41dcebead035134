package org.spinwatch.catalog;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.regex.Pattern;
import org.spinwatch.events.Track;
import org.spinwatch.events.UserException;
import org.spinwatch.events.catalog.TrackFields;
import org.spinwatch.sheets.Column;
import org.spinwatch.sheets.Sheet;

/** A CSV file that gives audio files their ids and metadata. */
final class Manifest {
    private static final Column[] COLUMNS = {
        Column.required("file", "file name", "path", "file path", "audio file"),
        Column.optional("id", "track id"),
        Column.optional("title", "track title", "song title"),
        Column.optional("artist", "performer", "artist name"),
        Column.optional("album", "album title"),
        Column.optional("label", "record label"),
        Column.optional("isrc", "isrc code"),
        Column.optional("owner", "rights owner"),
        Column.optional("kind")
    };

    /** What a spreadsheet makes of a long number, and of a formula that fails. */
    private static final Pattern MANGLED =
            Pattern.compile("\\d[.,]\\d+E\\+\\d+|#(NAME\\?|N/A|REF!|VALUE!|DIV/0!|NUM!|NULL!|ERROR!)|#{4,}");

    private final Path folder;
    private final SortedMap<Path, Path> found;
    private final Map<String, List<Path>> foundByName = new HashMap<>();

    private Manifest(Path folder, SortedMap<Path, Path> found) {
        this.folder = folder;
        this.found = found;
        for (Path file : found.keySet()) {
            foundByName
                    .computeIfAbsent(fold(String.valueOf(file.getFileName())), name -> new ArrayList<>())
                    .add(file);
        }
    }

    /**
     * The files that the manifest lists and then the others under {@code paths}. A row at fault is logged, and its file
     * left out.
     */
    static List<ImportFile> read(Path manifest, List<Path> paths, ImportLog log) {
        List<Sheet.Row> rows = Sheet.read(manifest, log::warn, COLUMNS);
        Path folder = manifest.toAbsolutePath().resolveSibling("");
        Manifest files = new Manifest(folder, AudioFiles.find(paths, log));
        if (paths.isEmpty() && !rows.stream().allMatch(row -> isFile(folder, row.get("file")))) {
            files = new Manifest(folder, AudioFiles.find(List.of(folder), new ImportLog(note -> {}, note -> {})));
        }
        Set<Path> listed = new HashSet<>();
        List<ImportFile> imports = files.importsOf(rows, listed, log);
        if (!paths.isEmpty()) {
            files.found.keySet().stream()
                    .filter(file -> !listed.contains(file))
                    .forEach(file -> imports.add(ImportFile.at(file, ImportFile.UNDESCRIBED)));
        }
        return imports;
    }

    private List<ImportFile> importsOf(List<Sheet.Row> rows, Set<Path> listed, ImportLog log) {
        List<ImportFile> imports = new ArrayList<>();
        Map<String, Integer> rowOf = new HashMap<>();
        Set<List<Object>> seen = new HashSet<>();
        for (Sheet.Row row : rows) {
            try {
                List<Path> candidates = locate(row.get("file"));
                listed.addAll(candidates);
                if (candidates.size() != 1) {
                    throw new UserException(
                            candidates.isEmpty()
                                    ? "there is no file \"" + row.get("file") + "\""
                                    : "\"" + row.get("file") + "\" could be " + candidates.get(0) + " or "
                                            + candidates.get(1) + "; give its folder too");
                }
                Path file = candidates.get(0);
                Track track = trackOf(row);
                if (seen.add(List.of(file, track))) {
                    String what = track.id().isEmpty() ? "the file " + file : "the id \"" + track.id() + "\"";
                    Integer earlier = rowOf.putIfAbsent(what, row.number());
                    if (earlier != null) {
                        throw new UserException(what + " is already in row " + earlier);
                    }
                    imports.add(ImportFile.at(file, track));
                }
            } catch (UserException e) {
                log.fail(String.valueOf(
                        row.mistake(String.valueOf(e.getMessage())).getMessage()));
            }
        }
        return imports;
    }

    private static Track trackOf(Sheet.Row row) {
        for (Column column : COLUMNS) {
            if (MANGLED.matcher(row.get(column.name())).matches()) {
                throw new UserException("the " + column.name() + " \"" + row.get(column.name())
                        + "\" was damaged by a spreadsheet; format the column as text and enter it again");
            }
        }
        String id = row.get("id");
        Track track = TrackFields.checked(new Track(
                id.isEmpty() ? "unnamed" : id,
                row.get("title"),
                row.get("artist"),
                row.get("album"),
                row.get("label"),
                row.get("isrc"),
                row.get("owner"),
                row.get("kind"),
                0));
        return Metadata.merge(id, 0, track);
    }

    /**
     * The file at this path from the manifest's folder, else those found whose path ends the same way in any case: the
     * manifest may have been written on another machine.
     */
    private List<Path> locate(String written) {
        String path = written.replace('\\', '/');
        if (isFile(folder, path)) {
            return List.of(AudioFiles.canonical(folder.resolve(path)));
        }
        List<String> wanted = partsOf(path);
        if (wanted.isEmpty()) {
            return List.of();
        }
        List<Path> best = new ArrayList<>();
        int longest = 0;
        for (Path file : foundByName.getOrDefault(wanted.get(wanted.size() - 1), List.of())) {
            List<String> below = partsOf(String.valueOf(found.get(file)).replace('\\', '/'));
            int shared = Math.min(wanted.size(), below.size());
            if (shared >= longest && tail(wanted, shared).equals(tail(below, shared))) {
                if (shared > longest) {
                    best.clear();
                }
                longest = shared;
                best.add(file);
            }
        }
        return best;
    }

    private static boolean isFile(Path folder, String path) {
        try {
            return Files.isRegularFile(folder.resolve(path));
        } catch (InvalidPathException e) {
            return false;
        }
    }

    private static List<String> partsOf(String path) {
        return Arrays.stream(fold(path).split("/"))
                .filter(part -> !part.isEmpty() && !part.equals("."))
                .toList();
    }

    private static List<String> tail(List<String> parts, int length) {
        return parts.subList(parts.size() - length, parts.size());
    }

    private static String fold(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }
}
