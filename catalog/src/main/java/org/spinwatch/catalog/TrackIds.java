package org.spinwatch.catalog;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.catalog.CatalogEntry;
import org.spinwatch.core.runtime.UserException;

/**
 * Gives each file of an import its track's id. In order of precedence: the id that the user gave; that of the track
 * from the same path; that of a track from a file with the same name and content; the file's name; and, where another
 * recording has that, the name and the start of the file's hash. Files are read only when names collide.
 */
final class TrackIds {
    private static final int HASH_DIGITS = 8;

    /**
     * A file and its track.
     *
     * @param formerId a track that the same file was given by its name, and that the user's id now replaces
     */
    record Assigned(ImportFile file, String id, @Nullable String formerId) {}

    private final Map<String, List<CatalogEntry>> byPath;
    private final Map<String, List<CatalogEntry>> byStem;
    private final Set<String> existing = new HashSet<>();
    private final Map<String, ImportFile> claimed = new HashMap<>();
    private final List<Assigned> assigned = new ArrayList<>();
    private final ImportLog log;

    private TrackIds(List<CatalogEntry> entries, ImportLog log) {
        this.log = log;
        byPath = entries.stream().collect(groupingBy(entry -> entry.source().path()));
        byStem = entries.stream()
                .collect(groupingBy(entry -> AudioFiles.stem(entry.source().path())));
        entries.forEach(entry -> existing.add(entry.track().id()));
    }

    /** Leaves out a file that is a mere copy, under the same name, of another in the import. */
    static List<Assigned> assign(List<ImportFile> files, List<CatalogEntry> entries, ImportLog log) {
        TrackIds ids = new TrackIds(entries, log);
        List<ImportFile> named =
                files.stream().filter(file -> !file.given().id().isEmpty()).toList();
        named.forEach(file -> ids.claimed.put(file.given().id(), file));
        named.forEach(ids::byGivenId);
        List<ImportFile> others = new ArrayList<>();
        for (ImportFile file : files) {
            if (file.given().id().isEmpty() && !ids.byKnownPath(file)) {
                others.add(file);
            }
        }
        for (ImportFile file : others) {
            try {
                ids.byName(file);
            } catch (UserException e) {
                log.fail(file.name() + ": " + e.getMessage());
            }
        }
        return ids.assigned;
    }

    /** Whether the track has its id from its file's name, and not from the user. */
    static boolean isAutomatic(CatalogEntry entry) {
        String stem = AudioFiles.stem(entry.source().path());
        String id = entry.track().id();
        return id.equals(stem) || id.equals(withHash(stem, entry.source().sha256()));
    }

    private void byGivenId(ImportFile file) {
        String former = null;
        for (CatalogEntry entry : fromPathOf(file)) {
            String id = entry.track().id();
            if (isAutomatic(entry) && claimed.putIfAbsent(id, file) == null) {
                former = id;
            }
        }
        assigned.add(new Assigned(file, file.given().id(), former));
    }

    private boolean byKnownPath(ImportFile file) {
        boolean known = false;
        for (CatalogEntry entry : fromPathOf(file)) {
            known |= claim(entry.track().id(), file);
        }
        return known;
    }

    private void byName(ImportFile file) {
        String stem = AudioFiles.stem(file.name());
        for (CatalogEntry entry : byStem.getOrDefault(stem, List.of())) {
            String id = entry.track().id();
            if (entry.source().sha256().equals(hashOf(file)) && (claim(id, file) || isCopy(file, id))) {
                return;
            }
        }
        if ((!existing.contains(stem) && claim(stem, file)) || isCopy(file, stem)) {
            return;
        }
        String id = withHash(stem, hashOf(file));
        for (int n = 2; existing.contains(id) || !claim(id, file); n++) {
            if (isCopy(file, id)) {
                return;
            }
            id = withHash(stem, hashOf(file)) + "-" + n;
        }
        log.warn(file.name() + " gets the id " + id + ", because another recording has the id " + stem);
    }

    private boolean claim(String id, ImportFile file) {
        return claimed.putIfAbsent(id, file) == null && assigned.add(new Assigned(file, id, null));
    }

    private boolean isCopy(ImportFile file, String id) {
        ImportFile other = claimed.get(id);
        if (other == null) {
            return false;
        }
        String hash = hashOf(file);
        try {
            return hashOf(other).equals(hash);
        } catch (UserException e) {
            // The other file's own turn reports it.
            return false;
        }
    }

    private List<CatalogEntry> fromPathOf(ImportFile file) {
        return file.uploaded() ? List.of() : byPath.getOrDefault(file.name(), List.of());
    }

    private String hashOf(ImportFile file) {
        List<CatalogEntry> known = fromPathOf(file);
        return file.source(known.isEmpty() ? null : known.get(0).source()).sha256();
    }

    private static String withHash(String stem, String sha256) {
        return stem + "-" + sha256.substring(0, Math.min(HASH_DIGITS, sha256.length()));
    }
}
