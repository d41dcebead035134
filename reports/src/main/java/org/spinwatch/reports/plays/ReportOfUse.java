package org.spinwatch.reports.plays;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.Track;
import org.spinwatch.playlog.LoggedPlay;

/** A SoundExchange Report of Use in the headerless form of 37 CFR 370.4: one row for each recording. */
final class ReportOfUse implements PlayWriter {
    private static final long INCIDENTAL_MILLIS = 30_000;

    /** A play that covers this much is the whole recording: fades and talk hide its very ends. */
    private static final double WHOLE = 0.9;

    private final Writer out;
    private final Licensee licensee;
    private final String channel;
    private final Map<String, Long> frequencies = new TreeMap<>();

    ReportOfUse(Writer out, Licensee licensee, String stationName) {
        this.out = out;
        this.licensee = licensee;
        channel = requireNonNullElse(licensee.channel(), stationName);
    }

    /** Whether it is a brief use of part of a recording, which is not reported. */
    static boolean isIncidental(LoggedPlay logged) {
        return logged.millis() <= INCIDENTAL_MILLIS && logged.play().coverage() < WHOLE;
    }

    @Override
    public void add(LoggedPlay logged) {
        Track track = logged.play().track();
        String title = requireNonNullElse(track.title(), track.id());
        String recording = String.join(
                "|", text(track.artist()), text(title), text(track.isrc()), text(track.album()), text(track.label()));
        // Two recordings may read alike, above all once their titles are in ASCII.
        frequencies.merge(recording + "\n" + (track.isrc() == null ? track.id() : ""), 1L, Long::sum);
    }

    @Override
    public void finish() throws IOException {
        BigDecimal hours = licensee.tuningHours();
        for (Map.Entry<String, Long> row : frequencies.entrySet()) {
            String recording = row.getKey().substring(0, row.getKey().indexOf('\n'));
            out.write(String.join(
                            "|",
                            text(licensee.service()),
                            text(licensee.category()),
                            recording,
                            "",
                            hours == null ? "" : hours.toPlainString(),
                            text(channel),
                            row.getValue().toString())
                    + "\r\n");
        }
    }

    private static String text(@Nullable String value) {
        String plain = Cells.ascii(value);
        return plain.isEmpty() ? "" : "^" + plain + "^";
    }
}
