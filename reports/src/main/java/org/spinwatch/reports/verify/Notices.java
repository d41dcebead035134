package org.spinwatch.reports.verify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Collects what a reader should know, naming each thing once. */
public final class Notices {
    private static final int NAMED = 10;

    private final List<String> plain;
    private final Map<String, Set<String>> lists = new LinkedHashMap<>();

    public Notices(List<String> first) {
        plain = new ArrayList<>(first);
    }

    public void add(String notice) {
        plain.add(notice);
    }

    /** Adds a thing to the notice that begins with {@code heading}. */
    public void name(String heading, String thing) {
        lists.computeIfAbsent(heading, first -> new LinkedHashSet<>()).add(thing);
    }

    public List<String> all() {
        List<String> all = new ArrayList<>(plain);
        lists.forEach((heading, things) -> all.add(heading + ": "
                + things.stream().limit(NAMED).collect(Collectors.joining(", "))
                + (things.size() > NAMED ? " and " + (things.size() - NAMED) + " more." : ".")));
        return all;
    }
}
