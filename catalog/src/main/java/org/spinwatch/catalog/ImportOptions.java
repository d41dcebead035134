package org.spinwatch.catalog;

import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;
import org.spinwatch.core.runtime.UserException;

/**
 * How an import reads text.
 *
 * @param encoding the code page of tags, cue sheets and CSV that are not Unicode; null to guess. Such tags are then read
 *     again from files that have not changed.
 * @param retag whether all tags are read again from files that have not changed
 */
public record ImportOptions(@Nullable Charset encoding, boolean retag) {
    public static final ImportOptions USUAL = new ImportOptions(null, false);

    /** The code page with this name or Windows number; null for none. Throws {@link UserException}. */
    public static @Nullable Charset encodingNamed(@Nullable String name) {
        if (name == null || name.isBlank()) {
            return null;
        }
        String plain = name.strip().replaceFirst("(?i)^latin-", "latin");
        String number = plain.replaceFirst("(?i)^(cp|win|windows)-?", "");
        for (String candidate : new String[] {"windows-" + number, plain}) {
            if (candidate.matches("[A-Za-z0-9][\\w.:+-]*") && Charset.isSupported(candidate)) {
                return Charset.forName(candidate);
            }
        }
        throw new UserException("encoding: \"" + name + "\" is not known; expected a name such as windows-1251, latin1,"
                + " Shift_JIS, GBK, Big5 or EUC-KR");
    }
}
