package org.spinwatch.ingest.source;

import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * When the segments of a station's last connections aired. A new connection has seen too little to date them as well, and
 * a segment that it dated late would be heard twice. Names come round again and may hold a session's token, so a segment
 * is known by its number and its bytes.
 */
final class PlayedSegments {
    private static final int KEPT = 64;
    /** Older ones are more likely an encoder's that has started again with the same sound. */
    private static final Duration AGE = Duration.ofMinutes(5);

    /** So are those that lie further before the last one than any cache lags. */
    private static final Duration STALEST = Duration.ofMinutes(1);

    record Key(long sequence, long checksum) {
        static Key of(long sequence, byte[] media) {
            CRC32C checksum = new CRC32C();
            checksum.update(media);
            return new Key(sequence, checksum.getValue());
        }
    }

    private final Map<Key, Instant> times = new LinkedHashMap<>();
    private Instant last = Instant.EPOCH;

    Optional<Instant> timeOf(Key key) {
        return Optional.ofNullable(times.get(key))
                .filter(time -> time.isAfter(last.minus(STALEST)))
                .filter(time -> Duration.between(time, Instant.now()).abs().compareTo(AGE) < 0);
    }

    void add(Key key, Instant time) {
        times.remove(key);
        times.put(key, time);
        last = time;
        if (times.size() > KEPT) {
            times.remove(times.keySet().iterator().next());
        }
    }
}
