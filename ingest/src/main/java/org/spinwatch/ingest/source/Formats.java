package org.spinwatch.ingest.source;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.spinwatch.codec.BlockStream;
import org.spinwatch.codec.Container;
import org.spinwatch.codec.Decoder;
import org.spinwatch.codec.OggChain;
import org.spinwatch.codec.SampleSink;
import org.spinwatch.codec.Tags;

/**
 * Decodes a stream of any format. A server's intro or fallback need not be in the stream's own codec, so where MPEG
 * audio, AAC and Ogg follow one another, each gets a decoder of its own.
 */
final class Formats {
    private Formats() {}

    /** The {@code extension} counts only where the content leaves doubt. */
    static void decode(BufferedInputStream in, String extension, int rate, Consumer<String> titles, SampleSink sink)
            throws IOException {
        FrameSync.skipTags(in);
        Optional<String> format = OggChain.isNext(in) ? Optional.of(FrameSync.OGG) : FrameSync.skipToFrame(in);
        if (format.isEmpty()) {
            try (Container container = Container.ofStream(in, extension)) {
                Decoder.decode(container, rate, sink);
            }
        }
        for (; format.isPresent(); format = FrameSync.skipToAudio(in)) {
            if (format.get().equals(FrameSync.OGG)) {
                OggChain.decode(in, rate, tags -> titles.accept(title(tags)), sink, FrameSync::framesFollow);
            } else {
                try (Container container = Container.ofStream(new Frames(in, format.get()), format.get())) {
                    Decoder.decode(container, rate, sink);
                }
            }
        }
    }

    private static String title(Tags tags) {
        return SegmentTitles.join(
                Objects.requireNonNullElse(tags.artist(), ""), Objects.requireNonNullElse(tags.title(), ""));
    }

    /** The frames of one format, without what lies between them, up to where another starts. */
    private static final class Frames extends BlockStream {
        private final BufferedInputStream in;
        private final String format;
        private final byte[] header = new byte[FrameSync.HEADER_BYTES];
        private int left;
        private boolean over;

        Frames(BufferedInputStream in, String format) {
            this.in = in;
            this.format = format;
        }

        @Override
        public int read(byte[] into, int offset, int length) throws IOException {
            while (left == 0 && !over) {
                in.mark(header.length);
                over = in.readNBytes(header, 0, header.length) < header.length;
                in.reset();
                left = over ? 0 : FrameSync.frameLength(format, header, 0);
                if (left == 0 && !over) {
                    over = !FrameSync.skipToAudio(in).equals(Optional.of(format));
                }
            }
            int count = over ? -1 : in.read(into, offset, Math.min(length, left));
            left -= Math.max(count, 0);
            return count;
        }
    }
}
