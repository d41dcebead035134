package org.spinwatch.codec;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.function.Consumer;

/**
 * Decodes an Ogg stream link by link. Radio starts a new link for each track, with new tags and perhaps another rate,
 * channel count or codec, which one FFmpeg demuxer does not follow.
 */
public final class OggChain {
    private static final int HEADER_BYTES = 27;
    private static final int LOOK_BYTES = 2_048;
    private static final int FLAGS = 5;
    private static final int FIRST_PAGE = 2;

    /** Says whether a stream goes on in another format. Consumes nothing. */
    @FunctionalInterface
    public interface OtherFormat {
        boolean isNext(BufferedInputStream in) throws IOException;
    }

    private final BufferedInputStream in;
    private final OtherFormat other;
    private final byte[] header = new byte[HEADER_BYTES + 255];

    private OggChain(BufferedInputStream in, OtherFormat other) {
        this.other = other;
        this.in = in;
    }

    /** Whether the stream starts as Ogg does. Consumes nothing. */
    public static boolean isNext(BufferedInputStream in) throws IOException {
        in.mark(4);
        byte[] start = in.readNBytes(4);
        in.reset();
        return start.length == 4 && isPage(start);
    }

    /** Decodes to the end, giving each link's tags before its samples, and returns how many samples it gave. */
    public static long decode(BufferedInputStream in, int rate, Consumer<Tags> tags, SampleSink sink)
            throws IOException {
        return decode(in, rate, tags, sink, rest -> false);
    }

    /** The same, up to where another format takes the place of a page. */
    public static long decode(BufferedInputStream in, int rate, Consumer<Tags> tags, SampleSink sink, OtherFormat other)
            throws IOException {
        OggChain chain = new OggChain(in, other);
        long count = 0;
        while (isNext(in)) {
            Link link = chain.new Link();
            try (Container container = Container.ofStream(link, "ogg")) {
                tags.accept(container.tags());
                count += Decoder.decode(container, rate, sink);
            }
        }
        return count;
    }

    private static boolean isPage(byte[] bytes) {
        return bytes[0] == 'O' && bytes[1] == 'g' && bytes[2] == 'g' && bytes[3] == 'S';
    }

    /** The pages up to the next link's first. */
    private final class Link extends BlockStream {
        private int leftInPage;
        private boolean pastFirstPages;

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            if (leftInPage == 0 && !nextPage()) {
                return -1;
            }
            int count = in.read(into, offset, Math.min(length, leftInPage));
            leftInPage -= Math.max(count, 0);
            return count;
        }

        /** Measures the page ahead, dropping any damage before it. */
        private boolean nextPage() throws IOException {
            for (long damaged = 0; ; damaged++) {
                in.mark(header.length);
                if (in.readNBytes(header, 0, HEADER_BYTES) < HEADER_BYTES) {
                    return false;
                }
                if (isPage(header)) {
                    break;
                }
                in.reset();
                if (damaged % LOOK_BYTES == 0 && other.isNext(in)) {
                    return false;
                }
                in.skipNBytes(1);
            }
            int segments = in.readNBytes(header, HEADER_BYTES, Byte.toUnsignedInt(header[HEADER_BYTES - 1]));
            in.reset();
            boolean first = (header[FLAGS] & FIRST_PAGE) != 0;
            if (first && pastFirstPages) {
                return false;
            }
            pastFirstPages = !first;
            leftInPage = HEADER_BYTES + segments;
            for (int i = 0; i < segments; i++) {
                leftInPage += Byte.toUnsignedInt(header[HEADER_BYTES + i]);
            }
            return true;
        }
    }
}
