package org.spinwatch.reports.verify.playlist;

import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;
import org.spinwatch.sheets.cells.DateCell;
import org.spinwatch.sheets.cells.Dates;
import org.spinwatch.sheets.cells.Times;

/** The playlists that are no sheets. Each reader gives nothing for a file that is not in its layout. */
final class TextLogs {
    private static final Pattern ICECAST =
            Pattern.compile("(\\d\\d/\\p{L}{3,5}\\.?/\\d{4}:\\d\\d:\\d\\d:\\d\\d [+-]\\d{4})\\|([^|]*)\\|[^|]*\\|(.*)");
    private static final Pattern RIVENDELL_HEADER =
            Pattern.compile("\\s*--Time--\\s+-Cart-\\s+Cut\\s+(--Title-+)\\s.*");
    private static final Pattern RIVENDELL_LINE =
            Pattern.compile("\\s*(\\d\\d:\\d\\d:\\d\\d)\\s+(\\d+)\\s(?: {0,2}(\\d{3})\\s)?.*");
    private static final Pattern DATE =
            Pattern.compile("\\d{1,4}[-/.]\\d\\d?[-/.]\\d{2,4}|\\p{L}+ \\d\\d?,? \\d{4}|\\d\\d? \\p{L}+ \\d{4}");
    private static final int HEADER_WITHIN_LINES = 20;

    private TextLogs() {}

    /** Icecast's playlist.log. A title that a source sends again is the same play. */
    static Optional<List<Entry>> icecast(Path file, List<String> lines) {
        if (lines.stream()
                .limit(HEADER_WITHIN_LINES)
                .noneMatch(line -> ICECAST.matcher(line).matches())) {
            return Optional.empty();
        }
        List<Entry> entries = new ArrayList<>();
        Map<String, String> playing = new HashMap<>();
        Dates dates = new Dates(LocalDate.EPOCH, null, warning -> {});
        for (int i = 0; i < lines.size(); i++) {
            int number = i + 1;
            Matcher line = ICECAST.matcher(lines.get(i).strip());
            if (!line.matches()) {
                // A title may hold a line end, since nothing is escaped.
                continue;
            }
            String mount = line.group(2);
            String title = line.group(3).strip().replaceFirst("^- ?", "");
            if (!mount.startsWith("/admin/") && !title.equals(playing.put(mount, title)) && !title.isEmpty()) {
                DateCell cell =
                        DateCell.of(line.group(1)).orElseThrow(() -> mistake(file, number, "cannot read the time"));
                LocalDate day = dates.column(List.of(cell), (place, cause) -> mistake(file, number, cause))
                        .get(0);
                entries.add(new Entry(
                        number, at(day, cell.time(), file, number), cell.offset(), title, "", "", "", "", null, mount));
            }
        }
        return Optional.of(entries);
    }

    /** Rivendell's technical playout report. It has a date in its title alone, so a step back in time is midnight. */
    static Optional<List<Entry>> rivendell(Path file, List<String> lines, @Nullable LocalDate given, Dates dates) {
        int headerAt = IntStream.range(0, Math.min(lines.size(), HEADER_WITHIN_LINES))
                .filter(i -> RIVENDELL_HEADER.matcher(lines.get(i)).matches())
                .findFirst()
                .orElse(-1);
        if (headerAt < 0) {
            return Optional.empty();
        }
        String header = lines.get(headerAt);
        int titleAt = header.indexOf("--Title");
        int titleEnd = header.indexOf(' ', titleAt);
        LocalDate day = given != null ? given : titleDate(file, lines.subList(0, headerAt), dates);
        List<Entry> entries = new ArrayList<>();
        for (int i = headerAt + 1; i < lines.size(); i++) {
            String text = lines.get(i);
            Matcher line = RIVENDELL_LINE.matcher(text);
            if (line.matches() && !(header.contains("OnAir") && text.strip().endsWith(" No"))) {
                LocalDateTime time = at(day, line.group(1), file, i + 1);
                if (!entries.isEmpty()
                        && time.plusHours(12)
                                .isBefore(entries.get(entries.size() - 1).time())) {
                    day = day.plusDays(1);
                    time = time.plusDays(1);
                }
                String aired = part(text, titleEnd, text.length()).replaceFirst("\\s.*", "");
                entries.add(new Entry(
                        i + 1,
                        time,
                        null,
                        part(text, titleAt, titleEnd),
                        "",
                        "",
                        line.group(2),
                        requireNonNullElse(line.group(3), ""),
                        Times.length(aired).orElse(null),
                        ""));
            }
        }
        return Optional.of(entries);
    }

    private static LocalDate titleDate(Path file, List<String> titles, Dates dates) {
        Matcher date = DATE.matcher(
                titles.stream().filter(line -> !line.isBlank()).findFirst().orElse(""));
        DateCell cell = (date.find() ? DateCell.of(date.group()) : Optional.<DateCell>empty())
                .orElseThrow(() -> mistake(file, 1, "the title has no date; give the date"));
        return dates.column(List.of(cell), (place, cause) -> mistake(file, 1, cause))
                .get(0);
    }

    private static LocalDateTime at(LocalDate day, String time, Path file, int line) {
        return day.atStartOfDay()
                .plusSeconds(Times.ofDay(time, false)
                        .orElseThrow(() -> mistake(file, line, "\"" + time + "\" is no time of day")));
    }

    private static String part(String text, int from, int to) {
        return text.substring(Math.min(from, text.length()), Math.min(to, text.length()))
                .strip();
    }

    private static UserException mistake(Path file, int line, String cause) {
        return new UserException(file + ", line " + line + ": " + cause);
    }
}
