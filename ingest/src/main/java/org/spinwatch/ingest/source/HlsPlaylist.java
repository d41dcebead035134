package org.spinwatch.ingest.source;

import java.math.BigInteger;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;
import org.spinwatch.codec.AudioException;

/** An HLS media playlist (RFC 8216, section 4.3), or a DASH manifest put in its terms. */
record HlsPlaylist(double targetSeconds, long firstSequence, List<Segment> segments, boolean ended) {
    private static final double MAX_SEGMENT_SECONDS = 120;
    private static final int RECENT_SEGMENTS = 10;
    /** A window of hours is read again every few seconds, and only its end is of use. */
    private static final int KEPT_SEGMENTS = 200;

    /** The bytes at a URL: all of them if {@code length} is negative. */
    record Resource(HttpUrl url, long offset, long length) {}

    /** AES-128. Without an {@code iv}, a segment's sequence number serves. */
    record Key(Resource secret, @Nullable BigInteger iv) {}

    /**
     * A piece of the stream.
     *
     * @param header what a decoder needs first, for fragmented MP4
     * @param time its program date-time, stated or counted on from an earlier segment's
     * @param label what follows the duration in {@code EXTINF}
     * @param gap whether the playlist says that it is missing
     */
    record Segment(
            long sequence,
            Resource media,
            double seconds,
            boolean discontinuity,
            @Nullable Resource header,
            @Nullable Key key,
            @Nullable Instant time,
            String label,
            boolean gap) {}

    static boolean isMedia(String text) {
        return text.contains("#EXT-X-TARGETDURATION") || text.contains("#EXT-X-MEDIA-SEQUENCE");
    }

    static HlsPlaylist parse(String text, HttpUrl base) throws AudioException {
        if (!isMedia(text)) {
            throw new AudioException("its HLS playlist has no target duration");
        }
        List<String> lines = text.lines().map(String::strip).toList();
        long count = lines.stream().filter(HlsPlaylist::isUri).count();
        Parser parser = new Parser(base, Math.max(0, count - KEPT_SEGMENTS));
        int number = 0;
        for (String line : lines) {
            number++;
            try {
                parser.take(line);
            } catch (NumberFormatException e) {
                throw new AudioException("line " + number + " of its HLS playlist has a bad number", e);
            }
        }
        // Players go by the segments where the target is missing or wrong.
        double longest = parser.segments.stream()
                .skip(Math.max(0, parser.segments.size() - RECENT_SEGMENTS))
                .mapToDouble(Segment::seconds)
                .max()
                .orElse(0);
        double target = parser.target <= MAX_SEGMENT_SECONDS ? Math.max(parser.target, longest) : longest;
        return new HlsPlaylist(Math.max(1, target), parser.first + parser.passedOver, parser.segments, parser.ended);
    }

    /** The sequence number that the next segment to be added will have. */
    long endSequence() {
        return firstSequence + segments.size();
    }

    /** How long the segments from this one on last. */
    double secondsFrom(long sequence) {
        return segments.stream()
                .filter(segment -> segment.sequence() >= sequence)
                .mapToDouble(Segment::seconds)
                .sum();
    }

    private static boolean isUri(String line) {
        return !line.isEmpty() && !line.startsWith("#");
    }

    private static final class Parser {
        private final long passedOver;
        private long count;
        private final HttpUrl base;
        private final List<Segment> segments = new ArrayList<>();
        private double target;
        private long first;
        private boolean ended;
        private double seconds;
        private boolean discontinuity;
        private @Nullable String range;
        private long rangeEnd;
        private @Nullable Resource header;
        private @Nullable Key key;
        private @Nullable String time;
        private double sinceTime;
        private boolean timeStated;
        private String label = "";
        private boolean gap;

        Parser(HttpUrl base, long passedOver) {
            this.passedOver = passedOver;
            this.base = base;
        }

        void take(String line) throws AudioException {
            if (isUri(line)) {
                add(line);
                return;
            }
            int colon = line.indexOf(':');
            String value = line.substring(colon + 1).strip();
            switch (colon < 0 ? line : line.substring(0, colon)) {
                case "#EXT-X-TARGETDURATION" -> target = Double.parseDouble(value);
                case "#EXT-X-MEDIA-SEQUENCE" -> first = Long.parseLong(value);
                case "#EXT-X-ENDLIST" -> ended = true;
                case "#EXTINF" -> {
                    String[] parts = value.split(",", 2);
                    seconds = duration(parts[0].strip().split(" ", 2)[0]);
                    label = parts.length > 1 ? parts[1] : "";
                }
                case "#EXT-X-GAP" -> gap = true;
                case "#EXT-X-DISCONTINUITY" -> discontinuity = true;
                case "#EXT-X-BYTERANGE" -> range = value;
                case "#EXT-X-KEY" -> key = key(HlsVariants.attributes(line));
                case "#EXT-X-MAP" -> {
                    Map<String, String> map = HlsVariants.attributes(line);
                    header = resource(map.getOrDefault("URI", ""), map.get("BYTERANGE"), 0);
                }
                case "#EXT-X-PROGRAM-DATE-TIME" -> {
                    time = value;
                    sinceTime = 0;
                    timeStated = true;
                }
                default -> {}
            }
        }

        private void add(String uri) throws AudioException {
            time = discontinuity && !timeStated ? null : time;
            boolean kept = count >= passedOver;
            if (kept || range != null) {
                Resource media = resource(uri, range, rangeEnd);
                rangeEnd = media.offset() + media.length();
                if (kept) {
                    Instant start = time == null ? null : time(time, sinceTime);
                    segments.add(
                            new Segment(first + count, media, seconds, discontinuity, header, key, start, label, gap));
                }
            }
            count++;
            sinceTime += seconds;
            range = null;
            discontinuity = false;
            timeStated = false;
            label = "";
            gap = false;
        }

        private Resource resource(String uri, @Nullable String bytes, long usualOffset) throws AudioException {
            HttpUrl url = Web.resolve(base, uri);
            if (bytes == null) {
                return new Resource(url, 0, -1);
            }
            String[] parts = bytes.split("@", 2);
            return new Resource(
                    url, parts.length > 1 ? Long.parseLong(parts[1]) : usualOffset, Long.parseLong(parts[0]));
        }

        private @Nullable Key key(Map<String, String> attributes) throws AudioException {
            String method = attributes.getOrDefault("METHOD", "NONE");
            if (method.equals("NONE")) {
                return null;
            }
            if (!method.equals("AES-128")) {
                throw new AudioException("its HLS segments are encrypted by a method other than AES-128");
            }
            String iv = attributes.get("IV");
            if (iv != null && !iv.matches("0[xX]\\p{XDigit}{1,32}")) {
                throw new NumberFormatException("IV");
            }
            return new Key(
                    resource(attributes.getOrDefault("URI", ""), null, 0),
                    iv == null ? null : new BigInteger(iv.substring(2), 16));
        }

        private static double duration(String text) throws AudioException {
            double seconds = Double.parseDouble(text);
            if (!(seconds >= 0 && seconds <= MAX_SEGMENT_SECONDS)) {
                throw new AudioException("its HLS segments must last 0 to 120 s, not " + seconds);
            }
            return seconds;
        }

        /** A time without a zone, or one that cannot be read, is as good as none. */
        private static @Nullable Instant time(String text, double later) {
            try {
                // FFmpeg, among others, writes the zone as +0000.
                return OffsetDateTime.parse(text.replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2"))
                        .toInstant()
                        .plusNanos(Math.round(later * 1e9));
            } catch (DateTimeParseException e) {
                return null;
            }
        }
    }
}
