package org.spinwatch.evaluate.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spinwatch.ingest.codec.Encoding;
import org.spinwatch.ingest.codec.Tags;
import org.spinwatch.ingest.loopback.Broadcast;
import org.spinwatch.ingest.loopback.LoopbackServer;

/**
 * The process that serves the benchmark's stations at {@code /NUMBER/}, as 128 kbit/s stereo MP3. With faults, two in
 * five are HLS or chained Opus instead. It ends when its standard input does.
 */
final class Radio implements LoopbackServer.Handler {
    private static final byte[] OK = "HTTP/1.0 200 OK\r\n\r\n".getBytes(UTF_8);
    private static final int BYTES_PER_SECOND = Encoding.MP3.bitRate() / 8;
    private static final int PIECE_SECONDS = 4;
    private static final int PIECES = Programme.SECONDS / PIECE_SECONDS;

    private final Programme programme;
    private final byte[] mp3;
    private final List<byte[]> links = new ArrayList<>();
    private final List<Faults> faults;

    private Radio(short[] samples, int stations, boolean withFaults) throws IOException {
        byte[] encoded = Encoding.MP3.stream(samples, Programme.RATE, Tags.NONE);
        // The encoder's padding would make each round a little late.
        mp3 = Arrays.copyOf(encoded, Programme.SECONDS * BYTES_PER_SECOND);
        int size = PIECE_SECONDS * Programme.RATE;
        for (int i = 0; withFaults && i < PIECES; i++) {
            short[] piece = Arrays.copyOfRange(samples, i * size, (i + 1) * size);
            Tags tags = new Tags("Link " + i, null, null, null, null);
            links.add(Encoding.OPUS.at(16_000, 1 + i / 10 % 2, 48_000).stream(piece, Programme.RATE, tags));
        }
        faults = IntStream.range(0, withFaults ? stations : 0)
                .mapToObj(Faults::new)
                .toList();
        programme = new Programme(Instant.now().minusSeconds(Programme.SECONDS), stations);
    }

    /** Takes the catalogue's folder, the number of stations, whether they have faults, and perhaps a folder of music. */
    public static void main(String[] args) throws IOException {
        short[] samples = Programme.produce(Path.of(args[0]), args.length > 3 ? Path.of(args[3]) : null);
        Radio radio = new Radio(samples, Integer.parseInt(args[1]), Boolean.parseBoolean(args[2]));
        try (LoopbackServer server = new LoopbackServer(radio)) {
            System.out.println("on air " + server.url("/") + " " + radio.programme.start());
            System.in.transferTo(OutputStream.nullOutputStream());
        }
    }

    @Override
    public void answer(LoopbackServer.Request request, OutputStream clean) throws IOException, InterruptedException {
        String[] path = request.path().split("/", -1);
        int station = Integer.parseInt(path[1]);
        Instant start = programme.start(station);
        boolean mixed = !faults.isEmpty();
        OutputStream out =
                mixed && Programme.faulty(station) ? faults.get(station).spoil(clean) : clean;
        if (mixed && station % 5 == 3) {
            out.write(OK);
            out.write(path[2].isEmpty() ? playlist(start, station) : segment(Long.parseLong(path[2])));
        } else if (mixed && station % 5 == 4) {
            chain(start, out);
        } else {
            new Broadcast(mp3, Encoding.MP3.bitRate(), start, at -> Programme.track((long) at / Programme.SLOT_SECONDS))
                    .answer(request, out);
        }
    }

    private static byte[] playlist(Instant start, int station) {
        long first = piecesAired(start) - 4;
        StringBuilder text = new StringBuilder("#EXTM3U\n#EXT-X-TARGETDURATION:" + PIECE_SECONDS);
        text.append("\n#EXT-X-MEDIA-SEQUENCE:" + first + "\n");
        if (station % 20 < 10) {
            text.append("#EXT-X-PROGRAM-DATE-TIME:" + start.plusSeconds(first * PIECE_SECONDS) + "\n");
        }
        for (long i = first; i < first + 4; i++) {
            text.append("#EXTINF:" + PIECE_SECONDS + ",\n" + i + "\n");
        }
        return text.toString().getBytes(UTF_8);
    }

    private byte[] segment(long sequence) {
        int from = (int) (sequence % PIECES) * PIECE_SECONDS * BYTES_PER_SECOND;
        return Arrays.copyOfRange(mp3, from, from + PIECE_SECONDS * BYTES_PER_SECOND);
    }

    private void chain(Instant start, OutputStream out) throws IOException, InterruptedException {
        out.write(OK);
        for (long next = piecesAired(start) - 1; ; next++) {
            while (next >= piecesAired(start)) {
                Thread.sleep(100);
            }
            out.write(links.get((int) (next % PIECES)));
        }
    }

    private static long piecesAired(Instant start) {
        return Duration.between(start, Instant.now()).toSeconds() / PIECE_SECONDS;
    }
}
