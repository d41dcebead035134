package org.spinwatch.reports.verify.campaign;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.spinwatch.core.runtime.FormatException;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.core.text.Json;
import org.spinwatch.reports.verify.bookings.Booking;
import org.spinwatch.reports.verify.bookings.Bookings;

/**
 * Bookings under an id. Only the promises are stored: verdicts are made afresh, so they follow the log.
 *
 * <p>A record of the campaigns topic is one byte with the format version, 1, then this record as gzipped JSON.
 */
public record Campaign(String id, Instant stored, Bookings bookings) {
    private static final int VERSION = 1;
    private static final String WHAT = "a campaign";
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,63}");

    /** What a list says of a campaign. Its days are the first and the last on which a spot may air. */
    public record Summary(
            String id, String name, Instant stored, int spots, LocalDate from, LocalDate to, List<String> stations) {}

    /** Throws a {@link UserException} if a campaign cannot have this id. */
    public static void checkId(String id) {
        if (!ID.matcher(id).matches()) {
            throw new UserException(
                    "a campaign's id must be 1 to 64 letters, digits, dots, hyphens or underscores, starting with a letter or digit");
        }
    }

    public Summary summary() {
        TreeSet<LocalDate> days = bookings.lines().stream()
                .flatMap(line -> line.days().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        return new Summary(
                id,
                bookings.name(),
                stored,
                bookings.spots(),
                days.first(),
                days.last(),
                bookings.lines().stream()
                        .map(Booking::station)
                        .distinct()
                        .sorted()
                        .toList());
    }

    byte[] encode() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        bytes.write(VERSION);
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            Json.MAPPER.writeValue(out, this);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    /** Throws {@link FormatException} if it cannot be read. */
    static Campaign decode(byte[] bytes) {
        if (bytes.length == 0) {
            throw FormatException.corrupt(WHAT, "it is empty");
        }
        FormatException.checkVersion(WHAT, bytes[0], 1, VERSION);
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes, 1, bytes.length - 1))) {
            return Json.MAPPER.readValue(in, Campaign.class);
        } catch (IOException e) {
            throw FormatException.corrupt(WHAT, "it is not gzipped JSON with the fields of one");
        }
    }
}
