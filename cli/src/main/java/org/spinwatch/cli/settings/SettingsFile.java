package org.spinwatch.cli.settings;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinwatch.core.text.Text;

/**
 * Reads lines of {@code key = value}. A {@code #} at the start of a line, or with space on both sides, begins a
 * comment. Quotes around a value are dropped, and keep everything between them.
 */
final class SettingsFile {
    private static final int MAX_BYTES = 1 << 20;
    private static final Pattern LINE = Pattern.compile("(?:--)?([\\w.-]+)\\h*[=:]\\h*(.*)");
    private static final Pattern QUOTED = Pattern.compile("(?:\"(.*?)\"|'(.*?)'|“(.*?)”)(?:\\h+#.*)?");
    private static final Pattern COMMENT = Pattern.compile("\\h#(?:\\h.*)?$");

    private SettingsFile() {}

    static List<Setting> read(Path file) {
        List<Setting> settings = new ArrayList<>();
        List<String> lines = text(file).lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = trim(lines.get(i));
            if (line.isEmpty() || line.startsWith("#") || line.startsWith(";")) {
                continue;
            }
            String origin = file + ", line " + (i + 1);
            Matcher parts = LINE.matcher(line);
            if (!parts.matches()) {
                throw new Setting.Mistake(origin, "expected 'key = value'");
            }
            settings.add(new Setting(
                    parts.group(1).toLowerCase(Locale.ROOT).replace('_', '-'), value(parts.group(2)), origin));
        }
        return settings;
    }

    private static String value(String text) {
        Matcher quoted = QUOTED.matcher(text);
        if (quoted.matches()) {
            for (int group = 1; ; group++) {
                if (quoted.group(group) != null) {
                    return quoted.group(group);
                }
            }
        }
        return trim(COMMENT.matcher(text).replaceFirst(""));
    }

    /** Also drops no-break spaces, and the byte-order marks of files that were joined. */
    private static String trim(String text) {
        return text.replace('\u00a0', ' ').replace("\ufeff", "").strip();
    }

    private static String text(Path file) {
        byte[] bytes;
        try (InputStream in = Files.newInputStream(file)) {
            bytes = in.readNBytes(MAX_BYTES + 1);
        } catch (IOException e) {
            throw new Setting.Mistake(
                    file.toString(), Files.exists(file) ? "cannot read this settings file" : "no such settings file");
        }
        if (bytes.length > MAX_BYTES) {
            throw new Setting.Mistake(file.toString(), "a settings file holds at most 1 MB");
        }
        try {
            return Text.unicodeForm(bytes)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException e) {
            // A guess could silently change a password or a path.
            throw new Setting.Mistake(file.toString(), "its encoding is neither UTF-8 nor UTF-16. Save it as UTF-8");
        }
    }
}
