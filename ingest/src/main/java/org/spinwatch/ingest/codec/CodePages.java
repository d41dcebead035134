package org.spinwatch.ingest.codec;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.List;

/**
 * Finds the code page of text that does not name it. Each page is scored by how likely its reading is in the languages
 * that use it. Texts from one source, such as a folder or a station, help with those that are too short to tell, but
 * cannot overrule one that is clear. Thread-safe.
 */
public final class CodePages {
    /** More changes nothing, and costs time. */
    private static final int SAMPLE_BYTES = 4096;
    /** In natural logarithms, as all scores: the most that one text counts against a page. */
    private static final double MAX_VOTE = 6;
    /** The most that all of them do. */
    private static final double MAX_HELP = 6;

    private static final List<CodePage> PAGES = CodePage.all();

    private final double[] votes = new double[PAGES.size()];

    /** The bytes as UTF-8 if they are that, else in the page that fits best. They are {@linkplain #note noted}. */
    public String decode(byte[] bytes) {
        Charset charset = guess(bytes);
        note(bytes);
        return new String(bytes, charset);
    }

    /** UTF-8 if the bytes are that, else the page that best fits them and those noted so far. */
    public synchronized Charset guess(byte[] bytes) {
        if (Text.isUtf8(bytes)) {
            return UTF_8;
        }
        double[] scores = scores(sample(bytes));
        double most = votes[best(votes)];
        for (int i = 0; i < scores.length; i++) {
            scores[i] += Math.max(-MAX_HELP, votes[i] - most);
        }
        return PAGES.get(best(scores)).charset();
    }

    /** Takes another text of the same source into account. */
    public synchronized void note(byte[] bytes) {
        if (Text.isUtf8(bytes)) {
            return;
        }
        double[] scores = scores(sample(bytes));
        for (int i = 0; i < scores.length; i++) {
            // The prior is for the source as a whole: in full, it would weigh again with every text.
            scores[i] -= PAGES.get(i).prior() * 2 / 3;
        }
        double top = scores[best(scores)];
        for (int i = 0; i < scores.length; i++) {
            votes[i] += Math.max(-MAX_VOTE, scores[i] - top);
        }
    }

    private static double[] scores(byte[] sample) {
        return PAGES.stream().mapToDouble(page -> page.score(sample)).toArray();
    }

    private static int best(double[] scores) {
        int best = 0;
        for (int i = 1; i < scores.length; i++) {
            best = scores[i] > scores[best] ? i : best;
        }
        return best;
    }

    /** Of a long text, the first lines that are not plain ASCII. */
    private static byte[] sample(byte[] bytes) {
        if (bytes.length <= SAMPLE_BYTES) {
            return bytes;
        }
        ByteArrayOutputStream sample = new ByteArrayOutputStream();
        new String(bytes, ISO_8859_1)
                .lines()
                .filter(line -> line.chars().anyMatch(c -> c > 127))
                .takeWhile(line -> sample.size() < SAMPLE_BYTES)
                .forEach(line -> sample.writeBytes(
                        (line.substring(0, Math.min(line.length(), SAMPLE_BYTES)) + '\n').getBytes(ISO_8859_1)));
        return sample.toByteArray();
    }
}
