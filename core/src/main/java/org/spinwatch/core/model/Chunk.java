package org.spinwatch.core.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.kafka.Topics;
import org.spinwatch.core.runtime.FormatException;

/**
 * Up to a second of one station's audio. The station's id is the record's key, and {@code time} its timestamp.
 *
 * <p>The bytes, little-endian: version (1 byte), sample rate (4), connection (8), position (8), time in microseconds
 * since 1970 (8), the title's length (2), the number of samples (4), the title in UTF-8, the samples (2 each). That is
 * version 1, in which chunks beyond doubt are written. Version 2 has the number of the {@link Doubt} (1) before the title,
 * and version 3, for a chunk that confirms audio, has {@code liveFrom} (8) after that.
 *
 * @param sampleRate samples per second
 * @param connection tells one connection to the station from every other; see also {@link #repeatingNothing}
 * @param position how many samples the connection gave before this chunk, counting any that were dropped
 * @param time when the first sample aired, to the microsecond
 * @param title what the stream itself says is playing; cut to {@value #MAX_TITLE_CHARS} characters
 * @param samples mono PCM, never changed
 * @param doubt whether the server may have sent this audio to this listener alone
 * @param liveFrom the position from which this connection's audio, up to this chunk's end, has turned out to be live,
 *     whatever doubt it was sent with; or {@link #UNCONFIRMED}
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data, never compared or hashed.
public record Chunk(
        int sampleRate,
        long connection,
        long position,
        Instant time,
        @Nullable String title,
        short[] samples,
        Doubt doubt,
        long liveFrom) {
    /** Why audio may never have aired. The order is stored. */
    public enum Doubt {
        NONE,
        /** A connection's burst or first seconds, where an advert for new listeners would start. */
        OPENING,
        /** The time for which such adverts could go on. */
        AFTER_OPENING,
        /** In mid-stream it came faster than it plays. */
        RUSHED,
        /** The server led to a file in place of the stream. */
        FILE
    }

    public static final int MAX_TITLE_CHARS = 500;
    public static final long UNCONFIRMED = -1;

    private static final int VERSION = 3;
    /** By version, from 1. */
    private static final int[] HEADER_BYTES = {35, 36, 44};

    private static final int MIN_RATE = 1_000;
    private static final int MAX_RATE = 192_000;
    private static final Instant LAST_TIME = Instant.parse("2200-01-01T00:00:00Z");
    private static final List<Doubt> DOUBTS = List.of(Doubt.values());
    private static final String WHAT = "an audio chunk";

    public Chunk {
        if (sampleRate < MIN_RATE || sampleRate > MAX_RATE) {
            throw new IllegalArgumentException("its sample rate is " + sampleRate);
        }
        if (samples.length == 0 || samples.length > sampleRate) {
            throw new IllegalArgumentException("it holds " + samples.length + " samples at " + sampleRate + " Hz");
        }
        if (position < 0) {
            throw new IllegalArgumentException("its position is " + position);
        }
        if (liveFrom < UNCONFIRMED || liveFrom > position) {
            throw new IllegalArgumentException("it is live from " + liveFrom + " at position " + position);
        }
        if (time.isBefore(Instant.EPOCH) || time.isAfter(LAST_TIME)) {
            throw new IllegalArgumentException("its time is " + time);
        }
        time = time.truncatedTo(ChronoUnit.MICROS);
        if (title != null && title.length() > MAX_TITLE_CHARS) {
            boolean splitsPair = Character.isLowSurrogate(title.charAt(MAX_TITLE_CHARS));
            title = title.substring(0, splitsPair ? MAX_TITLE_CHARS - 1 : MAX_TITLE_CHARS);
        }
        title = title == null || title.isEmpty() ? null : title;
    }

    /** A chunk beyond doubt. */
    public Chunk(
            int sampleRate, long connection, long position, Instant time, @Nullable String title, short[] samples) {
        this(sampleRate, connection, position, time, title, samples, Doubt.NONE, UNCONFIRMED);
    }

    /** The same chunk with other samples. */
    public Chunk withSamples(short[] others) {
        return new Chunk(sampleRate, connection, position, time, title, others, doubt, liveFrom);
    }

    /** The part from sample {@code from} to before sample {@code to}. */
    public Chunk slice(int from, int to) {
        Instant start = time.plusNanos(from * 1_000_000_000L / sampleRate);
        return new Chunk(
                sampleRate,
                connection,
                position + from,
                start,
                title,
                Arrays.copyOfRange(samples, from, to),
                doubt,
                liveFrom);
    }

    /**
     * Marks a connection's id to say that its audio is new, though it is dated before the last connection's end,
     * because the clock was set back between them. Such an id has {@code 0x80000000} as its upper half.
     */
    public static long repeatingNothing(long connection) {
        return Long.MIN_VALUE | (connection & 0xffff_ffffL);
    }

    /** When the audio after this chunk begins. */
    public Instant end() {
        return time.plusNanos(samples.length * 1_000_000_000L / sampleRate);
    }

    /** This chunk as a record of the audio topic. */
    public ProducerRecord<String, byte[]> toRecord(String station) {
        return new ProducerRecord<>(Topics.AUDIO, null, time.toEpochMilli(), station, encode());
    }

    public byte[] encode() {
        byte[] text = title == null ? new byte[0] : title.getBytes(UTF_8);
        int version = liveFrom != UNCONFIRMED ? 3 : doubt != Doubt.NONE ? 2 : 1;
        ByteBuffer out = ByteBuffer.allocate(HEADER_BYTES[version - 1] + text.length + 2 * samples.length)
                .order(ByteOrder.LITTLE_ENDIAN);
        out.put((byte) version).putInt(sampleRate).putLong(connection).putLong(position);
        out.putLong(time.getEpochSecond() * 1_000_000 + time.getNano() / 1_000);
        out.putShort((short) text.length).putInt(samples.length);
        if (version > 1) {
            out.put((byte) DOUBTS.indexOf(doubt));
        }
        if (version > 2) {
            out.putLong(liveFrom);
        }
        out.put(text);
        out.asShortBuffer().put(samples);
        return out.array();
    }

    /** Reads a chunk, or throws {@link FormatException}. */
    public static Chunk decode(byte[] bytes) {
        int version = bytes.length > 0 ? Byte.toUnsignedInt(bytes[0]) : 1;
        FormatException.checkVersion(WHAT, version, 1, VERSION);
        int header = HEADER_BYTES[version - 1];
        if (bytes.length < header) {
            throw FormatException.corrupt(WHAT, "it has only " + bytes.length + " bytes");
        }
        ByteBuffer in = ByteBuffer.wrap(bytes, 1, bytes.length - 1).order(ByteOrder.LITTLE_ENDIAN);
        int rate = in.getInt();
        long connection = in.getLong();
        long position = in.getLong();
        Instant time = Instant.EPOCH.plus(in.getLong(), ChronoUnit.MICROS);
        int titleBytes = Short.toUnsignedInt(in.getShort());
        int count = in.getInt();
        int doubt = version > 1 ? Byte.toUnsignedInt(in.get()) : 0;
        long liveFrom = version > 2 ? in.getLong() : UNCONFIRMED;
        if (doubt >= DOUBTS.size() || count < 0 || in.remaining() != titleBytes + 2L * count) {
            throw FormatException.corrupt(WHAT, "its header does not fit its " + bytes.length + " bytes");
        }
        short[] samples = new short[count];
        in.position(header + titleBytes).asShortBuffer().get(samples);
        try {
            return new Chunk(
                    rate,
                    connection,
                    position,
                    time,
                    new String(bytes, header, titleBytes, UTF_8),
                    samples,
                    DOUBTS.get(doubt),
                    liveFrom);
        } catch (IllegalArgumentException e) {
            throw FormatException.corrupt(WHAT, String.valueOf(e.getMessage()));
        }
    }
}
