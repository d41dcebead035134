package org.spinwatch.sheets.cells;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.spinwatch.core.text.Names;

/** A column, by the names that sheets give it. An earlier name holds over a later one. */
public final class Heading {
    private static final Pattern NOISE = Pattern.compile("\\(.*?\\)|\\[.*?]|[^\\p{L}\\p{N}]");

    private final List<String> names;

    /** Takes the names with commas between them. */
    public Heading(String names) {
        this.names = Arrays.stream(names.split(",", -1)).map(Heading::key).toList();
    }

    /** How many of some columns a line names. */
    public static int named(List<Heading> headings, List<String> line) {
        List<String> keys = line.stream().map(Heading::key).toList();
        return (int) headings.stream()
                .filter(heading -> !Collections.disjoint(heading.names, keys))
                .count();
    }

    /** Its place in a header, or -1. */
    public int in(List<String> header) {
        List<String> keys = header.stream().map(Heading::key).toList();
        return names.stream()
                .mapToInt(keys::indexOf)
                .filter(place -> place >= 0)
                .findFirst()
                .orElse(-1);
    }

    private static String key(String name) {
        return NOISE.matcher(Names.fold(name)).replaceAll("");
    }
}
