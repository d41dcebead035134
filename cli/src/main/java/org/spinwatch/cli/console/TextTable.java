package org.spinwatch.cli.console;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Rows in aligned columns, for a terminal. */
public final class TextTable {
    private static final int GAP = 2;

    /** A longer cell pushes the rest of its own row along, and no other. */
    private static final int WIDEST_COLUMN = 60;

    private final List<List<String>> rows = new ArrayList<>();
    private final int[] widths;

    public TextTable(String... headers) {
        widths = new int[headers.length];
        add(headers);
    }

    /** The text without control characters, by which a title or a file name could drive the terminal. */
    public static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }

    public void add(String... cells) {
        List<String> row = Arrays.stream(cells).map(TextTable::printable).toList();
        for (int i = 0; i < row.size(); i++) {
            widths[i] = Math.max(widths[i], Math.min(WIDEST_COLUMN, widthOf(row.get(i))));
        }
        rows.add(row);
    }

    public void print(PrintStream out) {
        for (List<String> row : rows) {
            StringBuilder line = new StringBuilder();
            for (int i = 0; i < row.size(); i++) {
                line.append(row.get(i)).append(" ".repeat(Math.max(0, widths[i] - widthOf(row.get(i))) + GAP));
            }
            out.println(line.toString().stripTrailing());
        }
    }

    private static int widthOf(String cell) {
        return cell.codePoints()
                .map(c -> Character.getType(c) == Character.NON_SPACING_MARK ? 0 : isWide(c) ? 2 : 1)
                .sum();
    }

    /** Chinese, Japanese, Korean and emoji. */
    private static boolean isWide(int c) {
        return (c >= 0x2E80 && c <= 0xA4CF)
                || (c >= 0xAC00 && c <= 0xD7A3)
                || (c >= 0xFF01 && c <= 0xFF60)
                || (c >= 0x1F300 && c <= 0x3FFFD);
    }
}
