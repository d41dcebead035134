package org.spinwatch.ingest.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinwatch.codec.AudioException;
import org.spinwatch.codec.BlockStream;
import org.spinwatch.core.text.Text;

/**
 * The audio of an Icecast or SHOUTcast stream without the titles between it. After every {@code interval} bytes come
 * a length in units of 16 bytes, and that much text.
 */
final class IcyStream extends BlockStream {
    /** Quotes are not escaped, so a title ends only where the next field or the text does. */
    private static final Pattern TITLE =
            Pattern.compile("StreamTitle='(.*?)'(?:;\\s*\\w+=|;?[\\s\\x00]*$)", Pattern.DOTALL);

    private final InputStream in;
    private final int interval;

    private final Consumer<String> titles;
    private int left;

    IcyStream(InputStream in, int interval, Consumer<String> titles) {

        this.in = in;
        this.interval = interval;
        this.titles = titles;
        this.left = interval;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        if (left == 0) {
            int units = in.read();
            if (units < 0) {
                return -1;
            }
            if (units > 0) {
                String text = new String(in.readNBytes(16 * units), ISO_8859_1);
                if (isAudio(text)) {
                    // Nothing marks the next title's place, so only a new connection can find it.
                    throw new AudioException("the stream's titles are out of step with its audio");
                }
                Matcher title = TITLE.matcher(text);
                if (title.find()) {
                    titles.accept(Text.decode(title.group(1).getBytes(ISO_8859_1)));
                }
            }
            left = interval;
        }
        int count = in.read(into, offset, Math.min(length, left));
        left -= Math.max(count, 0);
        return count;
    }

    /** One in eight bytes of compressed audio is a control character. */
    private static boolean isAudio(String text) {
        return !text.contains("='") && text.chars().anyMatch(c -> c > 0 && c < ' ' && !Character.isWhitespace(c));
    }
}
