package org.spinwatch.catalog;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.spinwatch.core.catalog.TrackFields;
import org.spinwatch.core.model.Track;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.sheets.Column;
import org.spinwatch.sheets.Sheet;

/** The columns of a manifest, under the names that distributors, tag editors and music players give them. */
final class ManifestRow {
    static final List<Column> COLUMNS = List.of(
            Column.optional("file", "file name", "audio file")
                    .orElse(
                            "file path",
                            "audio file name",
                            "audio filename",
                            "track file name",
                            "track file",
                            "audio path",
                            "asset file name",
                            "wav file",
                            "location",
                            "full path",
                            "path",
                            "dateiname",
                            "fichier",
                            "nom de fichier",
                            "archivo"),
            Column.optional("folder").orElse("directory", "folder path", "file path", "path", "pfad"),
            Column.optional("id", "track id"),
            Column.optional("title", "track title", "song title")
                    .orElse(
                            "track name",
                            "song name",
                            "recording title",
                            "sound recording title",
                            "song",
                            "name",
                            "titel",
                            "titre",
                            "titulo"),
            Column.optional("artist", "performer", "artist name")
                    .orElse(
                            "track artist",
                            "track artists",
                            "track primary artist",
                            "primary artist",
                            "primary artists",
                            "main artist",
                            "display artist",
                            "artists",
                            "artist names",
                            "featured artist",
                            "interpret",
                            "kunstler",
                            "artiste",
                            "artista",
                            "album artist",
                            "release artist")
                    .several(),
            Column.optional("album", "album title")
                    .orElse("album name", "release title", "release name", "product title", "release"),
            Column.optional("label", "record label")
                    .orElse("label name", "release label", "marketing label", "imprint"),
            Column.optional("isrc", "isrc code").orElse("track isrc", "isrc number", "recording isrc"),
            Column.optional("owner", "rights owner")
                    .orElse("rights holder", "master owner", "copyright owner", "advertiser"),
            Column.optional("kind").orElse("content type", "track type", "category"),
            Column.optional("composer")
                    .orElse(
                            "composers",
                            "composer name",
                            "track composer",
                            "songwriter",
                            "songwriters",
                            "writer",
                            "writers",
                            "komponist",
                            "compositeur",
                            "compositor")
                    .several(),
            Column.optional("publisher")
                    .orElse("publishers", "publisher name", "music publisher", "verlag")
                    .several(),
            Column.optional("iswc").orElse("iswc code"),
            Column.optional("cart")
                    .orElse("cart number", "cart no", "cart id", "isci", "isci code", "ad-id", "copy code"),
            Column.optional("cut").orElse("cut number", "cut no"),
            // It is in what 'catalog list' writes, but follows from the audio.
            Column.optional("duration"));

    /** A track can do without these, so a bad one is left out and does not cost its row. */
    private static final Set<String> DISPENSABLE = Set.of("composer", "publisher", "iswc", "cart", "cut");

    /** What a spreadsheet makes of a long number, and of a formula that fails. */
    private static final Pattern MANGLED =
            Pattern.compile("\\d[.,]\\d+E\\+\\d+|#(NAME\\?|N/A|REF!|VALUE!|DIV/0!|NUM!|NULL!|ERROR!)|#{4,}");

    /** What Apple's players mean by a kind. */
    private static final Pattern FILE_FORMAT = Pattern.compile("(?i).* audio file|.*-audiodatei|fichier audio .*");

    private ManifestRow() {}

    /** The row's id, which may be empty, and its metadata. Throws {@link UserException}. */
    static Track trackOf(Sheet.Row row, Consumer<String> warnings) {
        cell(row, "file");
        String id = cell(row, "id");
        Map<String, String> fields = new HashMap<>();
        for (String name : TrackFields.NAMES) {
            try {
                Map<String, String> one = Map.of(name, cell(row, name));
                fields.putAll(TrackFields.toMap(TrackFields.checked(TrackFields.fromMap("any", 0, one::get))));
            } catch (UserException e) {
                if (!DISPENSABLE.contains(name)) {
                    throw e;
                }
                warnings.accept(e.getMessage() + "; it was left out");
            }
        }
        fields.computeIfPresent(
                "kind", (name, kind) -> FILE_FORMAT.matcher(kind).matches() ? null : kind);
        return TrackFields.checked(TrackFields.fromMap(id.isEmpty() ? "any" : id, 0, fields::get))
                .with(id, 0);
    }

    private static String cell(Sheet.Row row, String column) {
        String cell = row.get(column);
        if (MANGLED.matcher(cell).matches()) {
            throw new UserException("the " + column + " \"" + cell
                    + "\" was damaged by a spreadsheet; format the column as text and enter it again");
        }
        return cell;
    }
}
