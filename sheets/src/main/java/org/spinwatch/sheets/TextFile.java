package org.spinwatch.sheets;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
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
import java.util.function.Function;
import org.spinwatch.events.UserException;

/** Reads a text file in whichever encoding an editor or a spreadsheet gave it. */
public final class TextFile {
    static final int MAX_MEGABYTES = 64;
    static final Function<byte[], Charset> WESTERN = bytes -> Charset.forName("windows-1252");

    private static final int REPLACEMENT = 0xFFFD;

    private TextFile() {}

    /**
     * The file's text, with {@code \n} between lines. It may be UTF-8, UTF-16 or UTF-32; anything else is read as
     * Windows-1252, with a warning.
     */
    public static String read(Path file, Consumer<String> warnings) {
        return read(file, warnings, WESTERN);
    }

    /** The same, with {@code codePage} to choose the encoding from the bytes of a file that is not Unicode. */
    public static String read(Path file, Consumer<String> warnings, Function<byte[], Charset> codePage) {
        byte[] bytes = bytesOf(file);
        if (startsWith(bytes, 'P', 'K', 3, 4) || startsWith(bytes, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new UserException(
                    file + " is not text, but an archive or an old or locked workbook: save it as CSV or .xlsx");
        }
        Charset charset = unicodeFormOf(bytes);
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
            Charset legacy = codePage.apply(bytes);
            text = tidy(new String(bytes, legacy));
            warnings.accept(file + ", line " + line + " is not UTF-8, so the file was read as "
                    + legacy.name().replace("windows", "Windows") + "; if accents come out wrong, save it as UTF-8");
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

    private static Charset unicodeFormOf(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        }
        if (startsWith(bytes, 0xFF, 0xFE)) {
            return UTF_16LE;
        }
        if (startsWith(bytes, 0xFE, 0xFF)) {
            return UTF_16BE;
        }
        // Without a mark, UTF-16 shows by the zero half of each Latin letter.
        int[] zeros = new int[2];
        int sample = Math.min(bytes.length, 256);
        for (int i = 0; i < sample; i++) {
            zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
        }
        if (Math.abs(zeros[0] - zeros[1]) * 8 > sample) {
            return zeros[0] > zeros[1] ? UTF_16BE : UTF_16LE;
        }
        return UTF_8;
    }

    private static boolean startsWith(byte[] bytes, int... start) {
        for (int i = 0; i < start.length; i++) {
            if (i >= bytes.length || bytes[i] != (byte) start[i]) {
                return false;
            }
        }
        return true;
    }
}
