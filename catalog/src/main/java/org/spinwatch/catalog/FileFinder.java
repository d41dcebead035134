package org.spinwatch.catalog;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds the file that a manifest means, though it may have been written on another machine. */
final class FileFinder {
    private final @Nullable Path folder;
    private final Supplier<List<ImportFile>> candidates;
    private @Nullable Map<String, List<ImportFile>> byName;

    /**
     * Makes a finder.
     *
     * @param folder where the manifest is; null if its paths must not lead to this machine's files, as from a zip
     * @param candidates the files to search, which are asked for once and only if needed
     */
    FileFinder(@Nullable Path folder, Supplier<List<ImportFile>> candidates) {
        this.folder = folder;
        this.candidates = candidates;
    }

    /** The file at this very path from the manifest's folder. */
    Optional<ImportFile> exactly(String written) {
        try {
            Path file = folder == null ? null : folder.resolve(slashed(written));
            return file != null && Files.isRegularFile(file)
                    ? Optional.of(ImportFile.at(AudioFiles.canonical(file), file.getFileName()))
                    : Optional.empty();
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    /** The candidates whose path ends most like this one, in any case. */
    List<ImportFile> search(String written) {
        List<String> wanted = partsOf(written);
        if (wanted.isEmpty()) {
            return List.of();
        }
        List<ImportFile> best = new ArrayList<>();
        int longest = 0;
        for (ImportFile file : byName().getOrDefault(nameOf(written), List.of())) {
            List<String> below = partsOf(file.below());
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

    /** The last part of a path, as it is compared. */
    static String nameOf(String path) {
        return String.join("", tail(partsOf(path), Math.min(1, partsOf(path).size())));
    }

    private Map<String, List<ImportFile>> byName() {
        if (byName == null) {
            byName = new HashMap<>();
            for (ImportFile file : candidates.get()) {
                byName.computeIfAbsent(nameOf(file.below()), name -> new ArrayList<>())
                        .add(file);
            }
        }
        return byName;
    }

    /** A path of Windows, or a file URL, with slashes between its parts. */
    private static String slashed(String written) {
        if (written.matches("(?i)file://(?:[^%]|%\\p{XDigit}{2})*+")) {
            return URLDecoder.decode(
                    written.replaceFirst("(?i)file://(localhost)?", "").replace("+", "%2B"), UTF_8);
        }
        return written.replace('\\', '/');
    }

    private static List<String> partsOf(String path) {
        String folded = Normalizer.normalize(slashed(path), Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
        // Apple's players put colons between the parts.
        return Arrays.stream(folded.split("[/:]"))
                .filter(part -> !part.isEmpty() && !part.equals("."))
                .toList();
    }

    private static List<String> tail(List<String> parts, int length) {
        return parts.subList(parts.size() - length, parts.size());
    }
}
