package org.spinwatch.reports.verify.bookings;

import java.util.List;
import org.spinwatch.reports.verify.Terms;

/**
 * A sheet of bookings, read.
 *
 * @param name the campaign's or the file's
 * @param currency as the rates have it; empty if they do not
 * @param notices what was assumed in reading it
 */
public record Bookings(String name, Terms terms, List<Booking> lines, String currency, List<String> notices) {
    public Bookings named(String other) {
        return new Bookings(other, terms, lines, currency, notices);
    }

    public int spots() {
        return lines.stream().mapToInt(Booking::spots).sum();
    }
}
