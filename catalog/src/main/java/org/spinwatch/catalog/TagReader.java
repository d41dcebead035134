package org.spinwatch.catalog;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.spinwatch.catalog.tags.FileTags;
import org.spinwatch.codec.AudioException;
import org.spinwatch.codec.AudioFile;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.text.Text;

/** Reads the tags of one import's files, in the code page that the user named, or else in a guessed one. */
final class TagReader {

    private final ImportOptions options;
    private final ImportLog log;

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
        Charset guess = Text.guessCodePage(text);
        String reading = new String(text, guess);
        // Latin-1 is what most tags claim to be, so that is said once, and any other reading once for each folder.
        boolean latin = reading.equals(new String(text, ISO_8859_1));
        if (told.add(latin ? List.of() : List.of(file.path().resolveSibling(""), guess))) {
            log.warn(file.name() + ": guessed that its tags, and others like them, are in " + guess
                    + ", as in \"" + reading.replace("\n", "\", \"")
                    + "\"; if that is wrong, add it again and name the encoding");
        }
        return guess;
    }
}
