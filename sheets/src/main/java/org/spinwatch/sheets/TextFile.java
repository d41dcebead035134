package org.spinwatch.sheets;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.text.Text;

/** Reads a text file in whichever encoding an editor or a spreadsheet gave it. */
public final class TextFile {
    static final int MAX_MEGABYTES = 64;
    /** For files whose code page a user cannot name. A guess would misread some Portuguese and Italian ones. */
    public static final Charset WESTERN = Charset.forName("windows-1252");

    private static final int REPLACEMENT = 0xFFFD;

    private TextFile() {}

    /**
     * The file's text, with {@code \n} between lines. It may be UTF-8, UTF-16 or UTF-32.
     *
     * @param codePage of a file that is none of those; null to guess it
     */
    public static String read(Path file, Consumer<String> warnings, @Nullable Charset codePage) {
        byte[] bytes = bytesOf(file);
        if (new String(bytes, 0, Math.min(bytes.length, 4), ISO_8859_1).matches("PK\3\4|ÐÏ\21à")) {
            throw new UserException(
                    file + " is not text, but an archive or an old or locked workbook: save it as CSV or .xlsx");
        }
        Charset charset = Text.unicodeForm(bytes);
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        boolean unicode = !charset.newDecoder().decode(in, out, true).isError();
        String text = tidy(out.flip().toString());
        if (!unicode) {
            int line = lineAt(text, text.length());
            if (!charset.equals(UTF_8) || isMostlyUtf8(bytes)) {
                throw new UserException(file + ", line " + line + ": the file is " + charset
                        + ", but a character here is not; correct it, or save the file again as UTF-8");
            }
            Charset legacy = codePage == null ? Text.guessCodePage(bytes) : codePage;
            text = tidy(new String(bytes, legacy));
            warnings.accept(file + ", line " + line + " is not UTF-8, so the file was read as "
                    + legacy.name().replace("windows", "Windows") + (codePage == null ? ", which is a guess" : "")
                    + "; if letters come out wrong, save it as UTF-8");
        }
        if (text.indexOf(0) >= 0) {
            throw new UserException(
                    file + ", line " + lineAt(text, text.indexOf(0)) + ": a zero byte; is this a text file?");
        }
        return text;
    }

    static UserException tooLarge(Path file) {
        return new UserException(file + " is larger than the limit of " + MAX_MEGABYTES + " MB");
    }

    /** A stray byte must not turn every accent in the file into two wrong letters. */
    private static boolean isMostlyUtf8(byte[] bytes) {
        return new String(bytes, UTF_8)
                        .chars()
                        .map(c -> c == REPLACEMENT ? -1 : c > 127 ? 1 : 0)
                        .sum()
                >= 0;
    }

    private static int lineAt(String text, int index) {
        return (int) text.chars().limit(index).filter(c -> c == '\n').count() + 1;
    }

    private static byte[] bytesOf(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_MEGABYTES << 20);
            if (in.read() >= 0) {
                throw tooLarge(file);
            }
            return bytes;
        } catch (NoSuchFileException e) {
            throw new UserException(file + ": no such file");
        } catch (AccessDeniedException e) {
            throw new UserException(file + ": permission denied");
        } catch (IOException e) {
            throw new UserException(file + ": " + e.getMessage());
        }
    }

    /** Drops byte-order marks, which joined files also have inside, and the end-of-file mark of DOS. */
    private static String tidy(String text) {
        return text.replace("\uFEFF", "")
                .replace("\u001A", "")
                .replace("\r\r\n", "\n")
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }
}
