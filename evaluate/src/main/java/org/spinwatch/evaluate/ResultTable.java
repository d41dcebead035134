package org.spinwatch.evaluate;

import java.util.List;

/** A table whose first row is its header. No cell holds a user's text, a comma or a quote. */
public record ResultTable(String name, String title, List<List<String>> rows) {}
