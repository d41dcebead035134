package org.spinwatch.reports.plays;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.spinwatch.core.runtime.BadInputException;

/**
 * A report in columns of the user's own choosing. Empty text stands for the usual value, and a bad one throws
 * {@link BadInputException}. docs/reports.md says what each takes.
 *
 * @param rows {@code play} or {@code track}: what there is a row for
 * @param header whether the headings are the first line
 * @param musicOnly whether adverts, jingles, promos and speech are left out
 * @param stationTime whether a play's time is in its station's zone, where that has one, rather than the report's
 */
public record Layout(
        String name,
        List<Column> columns,
        String rows,
        String dateFormat,
        String timeFormat,
        String lengthFormat,
        String delimiter,
        String encoding,
        boolean header,
        boolean musicOnly,
        boolean stationTime) {
    private static final int MAX_COLUMNS = 100;
    private static final int MAX_TEXT_CHARACTERS = 200;
    private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}][\\p{L}\\p{M}\\p{N} ._()-]{0,63}");

    /**
     * One column.
     *
     * @param field one of {@link #fields()}
     * @param text what every row holds, if the field is {@code text}
     */
    public record Column(String field, String heading, String text) {
        public Column {
            Field known = Field.named(field);
            field = known.toString();
            heading = heading.isBlank() ? known.heading : heading.strip();
            if (heading.length() > MAX_TEXT_CHARACTERS || text.length() > MAX_TEXT_CHARACTERS) {
                throw new BadInputException(
                        "columns: a heading or a fixed text takes at most " + MAX_TEXT_CHARACTERS + " characters");
            }
            if (known != Field.TEXT && !text.isEmpty()) {
                throw new BadInputException("columns: " + field + " takes no fixed text; the field for that is text");
            }
        }
    }

    /** What a column can hold, its usual heading, and the kinds of rows that have it. */
    public record Choice(String field, String heading, List<String> rows) {}

    public Layout {
        name = name.strip();
        if (!NAME.matcher(name).matches()) {
            throw new BadInputException("name: a layout's name is 1 to 64 letters, digits, spaces, dots, hyphens,"
                    + " underscores or brackets, starting with a letter or digit");
        }
        rows = rows.isBlank() ? "play" : rows.strip().toLowerCase(Locale.ROOT);
        if (!List.of("play", "track").contains(rows)) {
            throw new BadInputException("rows: '" + rows + "' is not play or track");
        }
        columns = List.copyOf(columns);
        if (columns.isEmpty() || columns.size() > MAX_COLUMNS) {
            throw new BadInputException("columns: a layout has 1 to " + MAX_COLUMNS);
        }
        for (Column column : columns) {
            if (!Field.named(column.field()).scope.rows.contains(rows)) {
                throw new BadInputException("columns: a row for each " + rows + " has no " + column.field()
                        + "; take the other kind of rows");
            }
        }
        dateFormat = dateFormat.isBlank() ? "YYYY-MM-DD" : dateFormat.strip();
        timeFormat = timeFormat.isBlank() ? "hh:mm:ss" : timeFormat.strip();
        lengthFormat = lengthFormat.isBlank() ? "m:ss" : lengthFormat.strip();
        Spelling.check(dateFormat, timeFormat, lengthFormat);
        delimiter = Dialect.delimiter(delimiter);
        encoding = Dialect.encoding(encoding);
    }

    /** Everything that a column can hold. */
    public static List<Choice> fields() {
        return Arrays.stream(Field.values())
                .map(field -> new Choice(field.toString(), field.heading, field.scope.rows))
                .toList();
    }

    /** The first lines of a report of one made-up play. */
    public List<String> example() {
        return LayoutRows.example(this);
    }

    List<String> headings() {
        return columns.stream().map(Column::heading).toList();
    }

    List<Field> columnFields() {
        return columns.stream().map(column -> Field.named(column.field())).toList();
    }

    Dialect dialect() {
        return new Dialect(delimiter, encoding);
    }
}
