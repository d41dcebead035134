package org.spinwatch.core.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;
import org.apache.tika.detect.CharsetSupersets;
import org.apache.tika.detect.EncodingResult;
import org.apache.tika.ml.chardetect.MojibusterEncodingDetector;
import org.apache.tika.ml.chardetect.NaiveBayesBigramEncodingDetector;
import org.apache.tika.ml.chardetect.StructuralEncodingRules;
import org.apache.tika.ml.chardetect.Utf16SpecialistEncodingDetector;

/** Bytes whose encoding nothing names, as in tags, stream titles and sheets. Libraries tell which it is. */
public final class Text {
    private static final Pattern WORD = Pattern.compile("[^\\s,;\"]+");

    private Text() {}

    /** A tag or a title: as UTF-8 if it is that, else in the {@linkplain #guessCodePage likeliest code page}. */
    public static String decode(byte[] bytes) {
        String text = new String(bytes, UTF_8);
        return Arrays.equals(text.getBytes(UTF_8), bytes) ? text : new String(bytes, guessCodePage(bytes));
    }

    /** Whether a file is UTF-16 or UTF-32, which put zeros beside every comma and line break, or else UTF-8. */
    public static Charset unicodeForm(byte[] file) {
        if (new String(file, 0, Math.min(file.length, 4096), ISO_8859_1).indexOf(0) < 0) {
            return UTF_8;
        }
        try (BOMInputStream in = BOMInputStream.builder()
                .setByteArray(file)
                .setByteOrderMarks(
                        ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE, ByteOrderMark.UTF_32LE, ByteOrderMark.UTF_32BE)
                .get()) {
            if (in.hasBOM()) {
                return Charset.forName(in.getBOMCharsetName());
            }
            List<EncodingResult> wide = StructuralEncodingRules.has2ByteColumnAsymmetryEvidence(file)
                    ? new Utf16SpecialistEncodingDetector().detect(file)
                    : List.of();
            return wide.isEmpty() ? UTF_8 : wide.get(0).getCharset();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The likeliest code page of text that is not Unicode. A few letters can be misjudged. */
    public static Charset guessCodePage(byte[] bytes) {
        // Words in ASCII read the same in every page, and would only add noise.
        String telling = WORD.matcher(new String(bytes, ISO_8859_1))
                .results()
                .map(MatchResult::group)
                .filter(word -> word.chars().anyMatch(c -> c > 127))
                .limit(1_000)
                .collect(Collectors.joining(" ", " ", " "));
        return CodePages.likeliest(telling.getBytes(ISO_8859_1));
    }

    /** Its model is loaded when it is first needed, which for most users is never. */
    private static final class CodePages {
        private static final NaiveBayesBigramEncodingDetector MODEL = load();

        /**
         * The pages to choose from, with the log odds that each starts with. Tika takes all that it knows for equally
         * common, and so reads many Western names as Baltic, Chinese or Macintosh text.
         */
        private static final Map<String, Integer> ODDS = Map.ofEntries(
                entry("windows-1252", 26),
                entry("windows-1251", 20),
                entry("windows-1250", 16),
                entry("windows-1253", 16),
                entry("windows-1254", 16),
                entry("windows-1255", 16),
                entry("windows-1256", 16),
                entry("windows-1257", 16),
                entry("x-windows-874", 0),
                entry("x-windows-949", 0),
                entry("Shift_JIS", 0),
                entry("GB18030", 0),
                entry("Big5-HKSCS", 0));

        static Charset likeliest(byte[] bytes) {
            Charset[] pages = MODEL.getCharsets();
            double[] scores = Objects.requireNonNullElse(MODEL.scoreClasses(bytes), new double[pages.length]);
            int best = IntStream.range(0, pages.length)
                    .filter(page -> ODDS.containsKey(pages[page].name()))
                    .boxed()
                    .max(Comparator.comparingDouble(page -> scores[page] + ODDS.getOrDefault(pages[page].name(), 0)))
                    .orElseThrow();
            return CharsetSupersets.decodeAs(pages[best]);
        }

        private static NaiveBayesBigramEncodingDetector load() {
            try (InputStream model = MojibusterEncodingDetector.class.getResourceAsStream(
                    MojibusterEncodingDetector.DEFAULT_MODEL_RESOURCE)) {
                return new NaiveBayesBigramEncodingDetector(model);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
