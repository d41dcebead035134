package org.spinwatch.reports.plays;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.BadInputException;
import org.spinwatch.sheets.Columns;
import org.spinwatch.sheets.CsvLine;

/** The delimiter and encoding of a text file of cells. Not thread-safe. */
final class Dialect {
    private static final Map<String, String> NAMED_DELIMITERS =
            Map.of("", ",", "comma", ",", "semicolon", ";", "tab", "\t", "\\t", "\t", "bar", "|", "pipe", "|");
    private static final Map<String, Charset> WITH_MARK = Map.of("utf-8-bom", UTF_8, "utf-16", UTF_16LE);

    private final CsvLine lines;
    private final boolean marked;
    private final CharsetEncoder encoder;

    /** Takes what {@link #delimiter(String)} and {@link #encoding(String)} gave. */
    Dialect(String delimiter, String encoding) {
        lines = new CsvLine(delimiter);
        marked = WITH_MARK.containsKey(encoding);
        encoder = (marked ? WITH_MARK.getOrDefault(encoding, UTF_8) : Charset.forName(encoding)).newEncoder();
    }

    /** The character that is given or named. */
    static String delimiter(String given) {
        String delimiter = NAMED_DELIMITERS.getOrDefault(given.toLowerCase(Locale.ROOT), given);
        if (!delimiter.matches("[,;\\t|:~^#*!/]")) {
            throw new BadInputException("delimiter: '" + given + "' is not tab, or one of , ; | : ~ ^ # * ! /");
        }
        return delimiter;
    }

    /** The usual name of an encoding. */
    static String encoding(String given) {
        String name = given.isBlank() ? "utf-8-bom" : given.strip().toLowerCase(Locale.ROOT);
        try {
            if (WITH_MARK.containsKey(name)) {
                return name;
            }
            Charset charset = Charset.forName(name.replaceFirst("^latin-", "latin"));
            if (charset.canEncode() && charset.newEncoder().canEncode("Az09,;\t|\"?\r\n")) {
                return charset.name().toLowerCase(Locale.ROOT);
            }
            throw new BadInputException("encoding: '" + given + "' cannot be written");
        } catch (IllegalArgumentException e) {
            throw new BadInputException("encoding: '" + given
                    + "' is not known; give one such as utf-8-bom, utf-8, utf-16, windows-1252, iso-8859-1 or ascii");
        }
    }

    String extension() {
        return lines.isCsv() ? "csv" : "txt";
    }

    String mediaType() {
        boolean marked16 = marked && encoder.charset().equals(UTF_16LE);
        return (lines.isCsv() ? "text/csv" : "text/plain") + "; charset="
                + (marked16 ? "utf-16" : encoder.charset().name().toLowerCase(Locale.ROOT));
    }

    /** Starts the file. The writer must be flushed. */
    Writer open(OutputStream out) throws IOException {
        Writer text = new BufferedWriter(new OutputStreamWriter(out, encoder.charset()), 1 << 16);
        if (marked) {
            text.write(Columns.BYTE_ORDER_MARK);
        }
        return text;
    }

    /** The cells without a line end. Letters are replaced first, since their stand-ins may need quotes. */
    String line(List<? extends @Nullable Object> cells) {
        return lines.of(cells.stream()
                .map(cell -> cell == null ? "" : Cells.oneLine(encodable(cell.toString())))
                .toList());
    }

    /** Whether some of the text would become question marks. */
    boolean losesLetters(@Nullable String text) {
        return text != null && encodable(text.replace("?", "")).contains("?");
    }

    private String encodable(String text) {
        if (encoder.canEncode(text)) {
            return text;
        }
        return Normalizer.normalize(text, Normalizer.Form.NFC)
                .codePoints()
                .mapToObj(Character::toString)
                .map(letter -> encoder.canEncode(letter) ? letter : letter.matches("\\h") ? " " : Cells.ascii(letter))
                .collect(joining());
    }
}
