package org.spinwatch.catalog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.catalog.tags.FileTags;
import org.spinwatch.events.Track;
import org.spinwatch.ingest.codec.AudioException;
import org.spinwatch.ingest.codec.AudioFile;
import org.spinwatch.ingest.codec.CodePages;

/** Reads the tags of one import's files, in the code page that the user named or that their folder suggests. */
final class TagReader {
    private static final int MAX_NEIGHBOURS = 100;

    private final ImportOptions options;
    private final ImportLog log;
    private final Map<Path, CodePages> folders = new ConcurrentHashMap<>();
    private final Set<List<Object>> told = ConcurrentHashMap.newKeySet();

    TagReader(ImportOptions options, ImportLog log) {
        this.options = options;
        this.log = log;
    }

    /** What the file's cue sheet and its tags say. */
    Track read(ImportFile file) throws AudioException {
        return read(file, true);
    }

    /** What the options want read again from a file that has not changed. */
    Track readAgain(ImportFile file) throws AudioException {
        return options.retag() || options.encoding() != null ? read(file, options.retag()) : ImportFile.UNDESCRIBED;
    }

    private Track read(ImportFile file, boolean all) throws AudioException {
        FileTags tags;
        try (AudioFile audio = AudioFile.open(file.path())) {
            tags = FileTags.read(file.path(), audio.allTags());
        } catch (AudioException e) {
            throw e;
        } catch (IOException e) {
            throw new AudioException("it cannot be read (" + e.getMessage() + ")", e);
        }
        Map<String, String> fields = tags.fields(codePage(file, tags.legacyText()));
        fields.keySet().removeIf(field -> !all && !tags.isLegacy(field));
        if (file.part() != null) {
            // These are the album's, and not true of one track.
            fields.keySet().removeAll(List.of("title", "isrc", "iswc", "cart", "cut"));
        }
        fields.putAll(file.cued());
        return Metadata.of(fields, warning -> log.warn(file.name() + ": " + warning));
    }

    private Charset codePage(ImportFile file, byte[] text) {
        Charset named = options.encoding();
        if (named != null || text.length == 0) {
            return named == null ? UTF_8 : named;
        }
        Path folder = file.path().resolveSibling("");
        Charset guess = folders.computeIfAbsent(folder, TagReader::survey).guess(text);
        String reading = new String(text, guess);
        if (!reading.equals(new String(text, ISO_8859_1)) && told.add(List.of(folder, guess))) {
            log.warn(file.name() + ": guessed that its tags, and those like them in its folder, are in " + guess
                    + ", as in \"" + reading.replace("\n", "\", \"")
                    + "\"; if that is wrong, add it again and name the encoding");
        }
        return guess;
    }

    private static CodePages survey(Path folder) {
        List<byte[]> texts = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            files.filter(file -> AudioFiles.isAudio(file.toString()) && Files.isRegularFile(file))
                    .sorted()
                    .limit(MAX_NEIGHBOURS)
                    .map(TagReader::legacyText)
                    .filter(text -> text != null && text.length > 0)
                    .forEach(texts::add);
        } catch (IOException | UncheckedIOException e) {
            texts.clear();
        }
        CodePages pages = new CodePages();
        // A file must not be its own witness.
        if (texts.size() > 1) {
            texts.forEach(pages::note);
        }
        return pages;
    }

    private static byte @Nullable [] legacyText(Path file) {
        try {
            return FileTags.read(file, Map.of()).legacyText();
        } catch (IOException e) {
            return null;
        }
    }
}
