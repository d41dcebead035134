package org.spinwatch.ingest.source;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinwatch.core.text.Text;

/**
 * Finds one connection's titles in its segments: ID3 before packed audio, in a transport stream or in an MP4 event
 * box, or else the playlist's label. A title stands until the next.
 */
final class SegmentTitles {
    private static final int PACKET_BYTES = 188;
    private static final int PES_HEADER_BYTES = 9;
    private static final int EVENT_BOX = 0x656d7367;
    private static final Pattern TITLE = Pattern.compile("(?i)(?:^|,)\\s*title=\"(.*?)\"\\s*(?:,|$)");
    private static final Pattern ARTIST = Pattern.compile("(?i)(?:^|,)\\s*artist=\"(.*?)\"\\s*(?:,|$)");
    /** What packagers write where they have nothing to say. */
    private static final Pattern NO_TITLE = Pattern.compile("(?i)no desc|live|[\\d\\s.,:]*");

    private boolean tagged;

    Optional<String> of(byte[] segment, String label) {
        Optional<String> title =
                tagsFrom(segment, 0).or(() -> inTransport(segment)).or(() -> inEvents(segment));
        tagged |= title.isPresent();
        return tagged ? title : inLabel(label.strip());
    }

    static String join(String artist, String title) {
        return artist.isBlank() || title.isBlank() ? (artist + title).strip() : artist.strip() + " - " + title.strip();
    }

    private static Optional<String> inLabel(String label) {
        Matcher title = TITLE.matcher(label);
        Matcher artist = ARTIST.matcher(label);
        String text = title.find() ? join(artist.find() ? artist.group(1) : "", title.group(1)) : label;
        return NO_TITLE.matcher(text).matches() ? Optional.empty() : Optional.of(text);
    }

    /** The last title in the tags that follow one another from here. */
    private Optional<String> tagsFrom(byte[] bytes, int start) {
        Optional<String> found = Optional.empty();
        for (int at = start; StreamId3.length(bytes, at) > 0; at += StreamId3.length(bytes, at)) {
            Optional<String> title = StreamId3.title(bytes, at, Text::decode);
            found = title.isPresent() ? title : found;
        }
        return found;
    }

    /** Gathers the packets of any stream whose payload starts as a tag does. */
    private Optional<String> inTransport(byte[] bytes) {
        ByteArrayOutputStream tags = new ByteArrayOutputStream();
        int tagStream = -1;
        for (int at = 0; at + PACKET_BYTES <= bytes.length && bytes[at] == 'G'; at += PACKET_BYTES) {
            int stream = ((bytes[at + 1] & 0x1f) << 8) | (bytes[at + 2] & 0xff);
            int end = at + PACKET_BYTES;
            int from = at + 4 + ((bytes[at + 3] & 0x20) == 0 ? 0 : 1 + (bytes[at + 4] & 0xff));
            if ((bytes[at + 1] & 0x40) != 0 && from + PES_HEADER_BYTES < end) {
                from += PES_HEADER_BYTES + (bytes[from + PES_HEADER_BYTES - 1] & 0xff);
                tagStream =
                        from + StreamId3.HEADER_BYTES <= end && StreamId3.length(bytes, from) > 0 ? stream : tagStream;
            }
            if (stream == tagStream && from < end) {
                tags.write(bytes, from, end - from);
            }
        }
        return tagsFrom(tags.toByteArray(), 0);
    }

    private Optional<String> inEvents(byte[] bytes) {
        Optional<String> found = Optional.empty();
        ByteBuffer boxes = ByteBuffer.wrap(bytes);
        for (int at = 0, size; at + 8 <= bytes.length; at += size) {
            size = boxes.getInt(at);
            if (size < 8 || size > bytes.length - at) {
                break;
            }
            int tag = at + 8;
            if (boxes.getInt(at + 4) == EVENT_BOX) {
                while (tag < at + size && StreamId3.length(bytes, tag) == 0) {
                    tag++;
                }
                Optional<String> title = tagsFrom(bytes, tag);
                found = title.isPresent() ? title : found;
            }
        }
        return found;
    }
}
