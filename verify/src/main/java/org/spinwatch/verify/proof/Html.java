package org.spinwatch.verify.proof;

import java.io.IOException;
import java.io.Writer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes HTML from templates in the source. Every value is escaped, so users' text stays text. */
final class Html {
    private final Writer out;

    Html(Writer out) {
        this.out = out;
    }

    /** Writes a template with a value in place of each {@code {}}. Null is empty. */
    void put(String template, @Nullable Object... values) throws IOException {
        int from = 0;
        for (Object value : values) {
            int at = template.indexOf("{}", from);
            out.write(template, from, at - from);
            out.write(Objects.toString(value, "")
                    .replace("&", "&amp;")
                    .replace("<", "&lt;")
                    .replace(">", "&gt;")
                    .replace("\"", "&quot;")
                    .replace("'", "&#39;"));
            from = at + 2;
        }
        out.write(template, from, template.length() - from);
    }
}
