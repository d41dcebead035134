package org.spinwatch.playlog;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.BadInputException;
import org.spinwatch.core.text.Names;

/** A WHERE clause and the values of its placeholders. Users' text only ever goes into the values. */
final class Where {
    private static final int MAX_WORDS = 30;

    private final List<String> conditions = new ArrayList<>();
    private final List<Object> values = new ArrayList<>();

    Where and(String condition, Object... placeholders) {
        conditions.add(condition);
        values.addAll(Arrays.asList(placeholders));
        return this;
    }

    Where andIfGiven(String condition, @Nullable String value) {
        return value == null ? this : and(condition, value);
    }

    /** Asks for each word of the text in the column {@code words}. */
    Where andWords(@Nullable String text) {
        if (text != null) {
            String[] words = Names.fold(text).split(" ", -1);
            if (words.length > MAX_WORDS) {
                throw new BadInputException("a search takes at most " + MAX_WORDS + " words");
            }
            Arrays.stream(words).forEach(word -> and("instr(words, ?)", word));
        }
        return this;
    }

    boolean isEmpty() {
        return conditions.isEmpty();
    }

    String text() {
        return isEmpty() ? "" : " WHERE " + String.join(" AND ", conditions);
    }

    Object[] values() {
        return values.toArray();
    }
}
