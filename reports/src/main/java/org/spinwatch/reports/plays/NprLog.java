package org.spinwatch.reports.plays;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.io.Writer;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.model.PlayRecord;
import org.spinwatch.core.model.Track;
import org.spinwatch.playlog.LoggedPlay;

/** An NPR playlist log. Logs with overlapping plays are refused, so each end is trimmed to the next start. */
final class NprLog implements PlayWriter {
    private final Writer out;
    private final DateTimeFormatter time;
    private @Nullable PlayRecord waiting;

    NprLog(Writer out, ZoneId zone) throws IOException {
        this.out = out;
        time = DateTimeFormatter.ofPattern("MM/dd/uuuu HH:mm:ss").withZone(zone);
        out.write("Start Time\tEnd Time\tTitle\tArtist\tAlbum\tLabel\r\n");
    }

    @Override
    public void add(LoggedPlay next) throws IOException {
        writeWaiting(next.play().start());
        waiting = next.play();
    }

    @Override
    public void finish() throws IOException {
        writeWaiting(Instant.MAX);
    }

    private void writeWaiting(Instant nextStart) throws IOException {
        PlayRecord play = waiting;
        if (play != null) {
            Instant end = requireNonNull(play.end());
            Track track = play.track();
            out.write(String.join(
                            "\t",
                            time.format(play.start()),
                            time.format(end.isAfter(nextStart) ? nextStart : end),
                            Cells.tabbed(requireNonNullElse(track.title(), track.id())),
                            Cells.tabbed(track.artist()),
                            Cells.tabbed(track.album()),
                            Cells.tabbed(track.label()))
                    + "\r\n");
        }
    }
}
