package org.spinwatch.core.catalog;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.FormatException;

/** The key of a record in the fingerprints topic: {@code RECORDING/PART}, in decimal. Parts count from 0. */
public record PartKey(long recording, int part) {
    private static final Pattern FORM = Pattern.compile("(\\d{1,18})/(\\d{1,9})");

    /** Recording numbers lie below this. */
    static final long RECORDING_LIMIT = 1_000_000_000_000_000_000L;

    public String encode() {
        return recording + "/" + part;
    }

    /** Reads a key, or throws {@link FormatException}. */
    public static PartKey decode(@Nullable String key) {
        Matcher numbers = FORM.matcher(String.valueOf(key));
        if (!numbers.matches()) {
            throw FormatException.corrupt("a fingerprint", "its key is not RECORDING/PART");
        }
        return new PartKey(Long.parseLong(numbers.group(1)), Integer.parseInt(numbers.group(2)));
    }
}
