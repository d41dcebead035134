package org.spinwatch.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.spinwatch.codec.Encoding;
import org.spinwatch.codec.Tags;
import org.spinwatch.ingest.loopback.Broadcast;
import org.spinwatch.ingest.loopback.LoopbackServer;

/**
 * The process that serves the benchmark's stations at {@code /NUMBER/}, as 128 kbit/s stereo MP3. With faults, each
 * has a {@link Habit} instead. It ends when its standard input does.
 */
final class RadioServer implements LoopbackServer.Handler {
    static final int BYTES_PER_SECOND = Encoding.MP3.bitRate() / 8;
    static final int PIECE_SECONDS = 4;
    static final int PIECES = Programme.SECONDS / PIECE_SECONDS;

    private static final int TICKS_A_SECOND = 10;
    private static final int SLOT_TICKS = Programme.SLOT_SECONDS * TICKS_A_SECOND;
    private static final int BURST_TICKS = 4 * TICKS_A_SECOND;

    /** Something happens to one slot in so many. */
    private static final int RARELY = 5;

    private final Programme programme;
    private final short[] samples;
    private final byte[] mp3;
    private final byte[] advert;
    private final List<byte[]> links = new ArrayList<>();
    private final List<byte[]> slotsInAac = new ArrayList<>();
    private final List<Faults> faults;

    private RadioServer(short[] samples, int stations, boolean withFaults) throws IOException {
        this.samples = samples;
        byte[] encoded = Encoding.MP3.stream(samples, Programme.RATE, Tags.NONE);
        // The encoder's padding would make each round a little late.
        mp3 = Arrays.copyOf(encoded, Programme.SECONDS * BYTES_PER_SECOND);
        advert = Encoding.MP3.stream(Programme.advert(), Programme.RATE, Tags.NONE);
        for (int i = 0; withFaults && i < PIECES; i++) {
            Tags tags = new Tags("Link " + i, null, null, null, null);
            links.add(Encoding.OPUS.at(16_000, 1 + i / 10 % 2, 48_000).stream(
                    part(i, PIECE_SECONDS), Programme.RATE, tags));
        }
        for (int slot = 0; withFaults && slot < Programme.TRACKS; slot += RARELY) {
            slotsInAac.add(Encoding.AAC.stream(part(slot, Programme.SLOT_SECONDS), Programme.RATE, Tags.NONE));
        }
        faults = IntStream.range(0, withFaults ? stations : 0)
                .mapToObj(Faults::new)
                .toList();
        programme = new Programme(Instant.now().minusSeconds(Programme.SECONDS), stations);
    }

    /** Takes the catalogue's folder, the number of stations, whether they have faults, and perhaps a folder of music. */
    public static void main(String[] args) throws IOException {
        short[] samples = Programme.produce(Path.of(args[0]), args.length > 3 ? Path.of(args[3]) : null);
        RadioServer radio = new RadioServer(samples, Integer.parseInt(args[1]), Boolean.parseBoolean(args[2]));
        try (LoopbackServer server = new LoopbackServer(radio)) {
            System.out.println("on air " + server.url("/") + " " + radio.programme.start());
            System.in.transferTo(OutputStream.nullOutputStream());
        }
    }

    static void send(OutputStream out, String status, byte[] body) throws IOException {
        head(out, status + "\r\nContent-Length: " + body.length);
        out.write(body);
    }

    @Override
    public void answer(LoopbackServer.Request request, OutputStream clean) throws IOException, InterruptedException {
        String[] path = request.path().split("/", -1);
        int station = Integer.parseInt(path[1]);
        Instant start = programme.start(station);
        Habit habit = faults.isEmpty() ? Habit.MP3 : Habit.of(station);
        OutputStream out = !faults.isEmpty() && Programme.faulty(station)
                ? faults.get(station).spoil(clean)
                : clean;
        switch (habit) {
            case MP3 ->
                new Broadcast(
                                mp3,
                                Encoding.MP3.bitRate(),
                                start,
                                at -> Programme.track((long) at / Programme.SLOT_SECONDS))
                        .answer(request, out);
            case CHAINED_OPUS -> chain(start, out);
            case HLS, HLS_DATED, HLS_BLIPS, HLS_BATCHES, HLS_STEPS, DASH ->
                new Segments(mp3).answer(habit, start, path[2], out);
            default -> {
                if (!detour(habit, request, path[2], out)) {
                    stream(habit, start, out);
                }
            }
        }
    }

    /** Answers what lies on the way to a stream, and says whether this request was for that. */
    private boolean detour(Habit habit, LoopbackServer.Request request, String name, OutputStream out)
            throws IOException {
        String here = "http://" + request.headers().get("host") + request.path();
        String list = switch (habit) {
            case ADVERT_ENTRY -> "#EXTM3U\n%sadvert.mp3\n%<sfull\n%<slive\n";
            case COOKIE ->
                "<playlist version='1' xmlns='http://xspf.org/ns/0/'><trackList><track><location>%sdoor</location></track></trackList></playlist>";
            case FALSE_LENGTH -> "<ASX version=\"3.0\"><Entry><Ref href=\"%slive\"/></Entry></ASX>";
            default -> "";
        };
        if (name.isEmpty() && !list.isEmpty()) {
            send(out, "200 OK", list.formatted(here).getBytes(UTF_8));
        } else if (name.equals("advert.mp3")) {
            send(out, "200 OK\r\nContent-Type: audio/mpeg", advert);
        } else if (name.equals("full")) {
            out.write("ICY 400 Server Full\r\n\r\n".getBytes(UTF_8));
        } else if (name.equals("door")) {
            send(out, "302 Found\r\nSet-Cookie: session=1; Path=/\r\nLocation: live", new byte[0]);
        } else if (habit == Habit.COOKIE && !request.headers().containsKey("cookie")) {
            send(out, "403 Forbidden", new byte[0]);
        } else {
            return false;
        }
        return true;
    }

    private void stream(Habit habit, Instant start, OutputStream out) throws IOException, InterruptedException {
        if (habit == Habit.OPPOSITE_PHASE) {
            head(out, "200 OK\r\nContent-Type: audio/wav");
            out.write(endlessStereoWav());
        } else {
            head(
                    out,
                    "200 OK\r\nContent-Type: audio/mpeg"
                            + (habit == Habit.FALSE_LENGTH ? "\r\nContent-Length: 221183499" : ""));
            out.write(habit == Habit.PRE_ROLL ? advert : new byte[0]);
        }
        int lump = habit == Habit.LUMPS ? 6 * TICKS_A_SECOND : 1;
        for (long tick = ticks(start) - Math.max(lump, BURST_TICKS); ; tick++) {
            while (tick >= ticks(start) / lump * lump) {
                Thread.sleep(50);
            }
            out.write(audio(habit, (int) (tick % (Programme.TRACKS * SLOT_TICKS))));
        }
    }

    private byte[] audio(Habit habit, int tick) {
        boolean rare = tick / SLOT_TICKS % RARELY == 0;
        int inSlot = tick % SLOT_TICKS;
        int afterTrack = inSlot - (Programme.TRACK_SECONDS + 2) * TICKS_A_SECOND;
        if (habit == Habit.FALLBACK_FILE && rare && afterTrack >= 0 && afterTrack < 2 * TICKS_A_SECOND) {
            return advert;
        }
        if (habit == Habit.CODEC_CHANGE && rare) {
            return share(slotsInAac.get(tick / SLOT_TICKS / RARELY), inSlot, SLOT_TICKS);
        }
        if (habit == Habit.OPPOSITE_PHASE) {
            int count = Programme.RATE / TICKS_A_SECOND;
            ByteBuffer frames = ByteBuffer.allocate(4 * count).order(ByteOrder.LITTLE_ENDIAN);
            for (int i = tick * count; frames.hasRemaining(); i++) {
                frames.putShort((short) (samples[i] / 2)).putShort((short) (-samples[i] / 2));
            }
            return frames.array();
        }
        return share(mp3, tick, Programme.TRACKS * SLOT_TICKS);
    }

    private void chain(Instant start, OutputStream out) throws IOException, InterruptedException {
        head(out, "200 OK");
        int pieceTicks = PIECE_SECONDS * TICKS_A_SECOND;
        for (long next = ticks(start) / pieceTicks - 1; ; next++) {
            while (next >= ticks(start) / pieceTicks) {
                Thread.sleep(100);
            }
            out.write(links.get((int) (next % PIECES)));
        }
    }

    private short[] part(int number, int seconds) {
        return Arrays.copyOfRange(samples, number * seconds * Programme.RATE, (number + 1) * seconds * Programme.RATE);
    }

    private static byte[] share(byte[] bytes, long number, int of) {
        return Arrays.copyOfRange(bytes, (int) (bytes.length * number / of), (int) (bytes.length * (number + 1) / of));
    }

    private static byte[] endlessStereoWav() {
        ByteBuffer head = ByteBuffer.allocate(44).order(ByteOrder.LITTLE_ENDIAN);
        head.put("RIFF".getBytes(UTF_8))
                .putInt(-1)
                .put("WAVEfmt ".getBytes(UTF_8))
                .putInt(16);
        head.putShort((short) 1).putShort((short) 2).putInt(Programme.RATE).putInt(4 * Programme.RATE);
        return head.putShort((short) 4)
                .putShort((short) 16)
                .put("data".getBytes(UTF_8))
                .putInt(-1)
                .array();
    }

    private static void head(OutputStream out, String status) throws IOException {
        out.write(("HTTP/1.0 " + status + "\r\n\r\n").getBytes(UTF_8));
    }

    private static long ticks(Instant start) {
        return Duration.between(start, Instant.now()).toMillis() * TICKS_A_SECOND / 1000;
    }
}
