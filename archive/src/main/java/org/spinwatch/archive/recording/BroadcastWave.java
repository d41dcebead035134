package org.spinwatch.archive.recording;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads when a broadcast WAV began, by its recorder's clock, from the {@code bext} chunk of EBU Tech 3285. */
final class BroadcastWave {
    private static final Set<String> FORMS = Set.of("RIFF", "RF64", "BW64");
    private static final int MOST_CHUNKS = 100;

    /** The date (10 bytes), the time (8) and the samples since midnight (8) follow three texts of this length. */
    private static final int DATE_AT = 320;

    private static final Pattern DATE = Pattern.compile("(\\d{4})\\D(\\d\\d)\\D(\\d\\d)");
    private static final Pattern TIME = Pattern.compile("(\\d\\d)\\D(\\d\\d)\\D(\\d\\d)");

    /** Editors put a place on their own timeline into the count of samples, so it only makes the time more exact. */
    private static final Duration AGREEMENT = Duration.ofSeconds(2);

    /** Recorders whose clock was never set write this year or an earlier one. */
    private static final int UNSET_YEAR = 1980;

    private BroadcastWave() {}

    static Optional<LocalDateTime> start(Path path) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            ByteBuffer head = read(file, 0, 12);
            if (!FORMS.contains(text(head, 0, 4)) || !text(head, 8, 4).equals("WAVE")) {
                return Optional.empty();
            }
            ByteBuffer origin = null;
            int rate = 0;
            long at = 12;
            for (int chunks = 0; chunks < MOST_CHUNKS && at + 8 <= file.size(); chunks++) {
                ByteBuffer chunk = read(file, at, 16);
                long size = Integer.toUnsignedLong(chunk.getInt(4));
                if (text(chunk, 0, 4).equals("fmt ")) {
                    rate = chunk.getInt(12);
                } else if (text(chunk, 0, 4).equals("bext") && size >= DATE_AT + 26) {
                    origin = read(file, at + 8 + DATE_AT, 26);
                }
                at += 8 + size + size % 2;
            }
            return origin == null ? Optional.empty() : start(origin, rate);
        }
    }

    private static Optional<LocalDateTime> start(ByteBuffer origin, int rate) {
        Matcher date = DATE.matcher(text(origin, 0, 10));
        Matcher time = TIME.matcher(text(origin, 10, 8));
        long samples = origin.getLong(18);
        LocalTime counted = rate > 0 && samples > 0 && samples < 86_400L * rate
                ? LocalTime.ofNanoOfDay(samples / rate * 1_000_000_000 + samples % rate * 1_000_000_000 / rate)
                : null;
        try {
            if (!date.matches() || number(date, 1) <= UNSET_YEAR) {
                return Optional.empty();
            }
            LocalDate day = LocalDate.of(number(date, 1), number(date, 2), number(date, 3));
            if (!time.matches()) {
                return Optional.ofNullable(counted).map(day::atTime);
            }
            LocalTime written = LocalTime.of(number(time, 1), number(time, 2), number(time, 3));
            boolean agree =
                    counted != null && Duration.between(written, counted).abs().compareTo(AGREEMENT) < 0;
            return Optional.of(day.atTime(counted != null && agree ? counted : written));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }

    private static int number(Matcher found, int group) {
        return Integer.parseInt(found.group(group));
    }

    private static String text(ByteBuffer bytes, int at, int length) {
        return US_ASCII.decode(bytes.slice(at, length)).toString();
    }

    /** With zeros past the file's end. */
    private static ByteBuffer read(FileChannel file, long at, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        while (bytes.hasRemaining() && file.read(bytes, at + bytes.position()) > 0) {}
        return bytes.clear();
    }
}
