package org.spinwatch.cli.scan;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintStream;
import java.util.List;
import org.spinwatch.cli.console.TextTable;
import org.spinwatch.core.model.TrackField;
import org.spinwatch.core.text.ClockText;
import org.spinwatch.core.text.Json;
import org.spinwatch.fingerprint.PlayReport;
import org.spinwatch.sheets.Columns;
import org.spinwatch.sheets.CsvLine;

/** The ways to print what a scan found. */
enum ScanFormat {
    TABLE,
    CSV,
    JSON,
    /** The match file of Pex's audio fingerprinting benchmark. */
    PEX;

    void print(List<FoundPlay> plays, PrintStream out) {
        switch (this) {
            case TABLE -> table(plays, out);
            case CSV -> csv(plays, out);
            case JSON -> json(plays, out);
            case PEX -> pex(plays, out);
        }
    }

    /** No format lists a look-alike, since it is no play. This tells the user of it instead. */
    static String lookAlikeNote(FoundPlay play, double sampleRate) {
        String differences = play.report().differences().stream()
                .map(part -> ClockText.tenths(part.startSample() / sampleRate) + "-"
                        + ClockText.tenths(part.endSample() / sampleRate))
                .collect(joining(", "));
        return TextTable.printable("note: " + play.file() + ": " + ClockText.tenths(play.start()) + "-"
                + ClockText.tenths(play.end()) + " is a look-alike of "
                + play.track().id() + ", and no play of it: it differs at " + differences);
    }

    private static void table(List<FoundPlay> plays, PrintStream out) {
        if (plays.isEmpty()) {
            System.err.println("No plays found.");
            return;
        }
        TextTable table = new TextTable("FILE", "START", "END", "OFFSET", "SPEED", "CONFIDENCE", "TRACK", "NOTES");
        for (FoundPlay play : plays) {
            PlayReport report = play.report();
            String name = play.track().displayName();
            String alternatives = String.join(", ", report.alternatives());
            table.add(
                    play.file().toString(),
                    ClockText.tenths(play.start()),
                    ClockText.tenths(play.end()),
                    ClockText.tenths(report.offsetSeconds()),
                    "%.3f".formatted(report.speed()),
                    "%.2f".formatted(report.confidence()),
                    report.trackId(),
                    ((name.equals(report.trackId()) ? "" : name)
                                    + (report.masked() ? " (masked)" : "")
                                    + (alternatives.isEmpty() ? "" : " (or " + alternatives + ")"))
                            .strip());
        }
        table.print(out);
    }

    private static void csv(List<FoundPlay> plays, PrintStream out) {
        new Columns<FoundPlay>()
                .and("file", play -> play.file().toString())
                .and("track", play -> play.report().trackId())
                .and("start", play -> round(play.start()))
                .and("end", play -> round(play.end()))
                .and("offset", play -> round(play.report().offsetSeconds()))
                .and("speed", play -> round(play.report().speed()))
                .and("confidence", play -> round(play.report().confidence()))
                .and("pitch", play -> round(play.report().pitch()))
                .and("matched", play -> round(play.report().matchedSeconds()))
                .and("coverage", play -> round(play.report().coverage()))
                .and("masked", play -> play.report().masked())
                .and("alternatives", play -> String.join("|", play.report().alternatives()))
                .andTrack(FoundPlay::track, TrackField.TITLE, TrackField.ARTIST)
                .printCsv(plays, out, System.lineSeparator());
    }

    private static void json(List<FoundPlay> plays, PrintStream out) {
        ObjectNode all = Json.MAPPER.createObjectNode();
        ArrayNode list = all.putArray("plays");
        for (FoundPlay play : plays) {
            PlayReport report = play.report();
            ObjectNode object = list.addObject().put("file", play.file().toString());
            object.set("track", Json.MAPPER.valueToTree(play.track()));
            object.put("start", round(play.start()))
                    .put("end", round(play.end()))
                    .put("offsetSeconds", round(report.offsetSeconds()))
                    .put("matchedSeconds", round(report.matchedSeconds()))
                    .put("coverage", round(report.coverage()))
                    .put("speed", round(report.speed()))
                    .put("pitch", round(report.pitch()))
                    .put("confidence", round(report.confidence()))
                    .put("masked", report.masked());
            report.alternatives().forEach(object.putArray("alternatives")::add);
            report.strength().forEach(object.putArray("strength")::add);
        }
        out.println(all.toPrettyString());
    }

    private static void pex(List<FoundPlay> plays, PrintStream out) {
        out.println("reference_id,query_id,reference_begin,reference_end,query_begin,query_end");
        for (FoundPlay play : plays) {
            PlayReport report = play.report();
            String query = String.valueOf(play.file().getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
            double trackEnd = Math.min(
                    play.track().durationSeconds(),
                    report.offsetSeconds() + (play.end() - play.start()) * report.speed());
            out.println(CsvLine.COMMAS.verbatim(List.of(report.trackId(), query)) + ","
                    + wholeSeconds(report.offsetSeconds(), trackEnd) + "," + wholeSeconds(play.start(), play.end()));
        }
    }

    private static String wholeSeconds(double from, double to) {
        long begin = Math.round(from);
        return begin + "," + Math.max(begin + 1, Math.round(to));
    }

    private static double round(double value) {
        return Math.round(value * 1000) / 1000.0;
    }
}
