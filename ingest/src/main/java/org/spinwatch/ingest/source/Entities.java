package org.spinwatch.ingest.source;

import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** XML's escapes, which playlists hold, and titles that have been through a web form. */
final class Entities {
    private static final Pattern ENTITY = Pattern.compile("&(amp|lt|gt|quot|apos|#\\d{1,7}|#[xX]\\p{XDigit}{1,6});");
    private static final Map<String, String> NAMED =
            Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'");

    private Entities() {}

    /** Any other ampersand stays as it is. */
    static String decode(String text) {
        return ENTITY.matcher(text).replaceAll(found -> {
            String name = found.group(1);
            if (NAMED.containsKey(name)) {
                return NAMED.get(name);
            }
            boolean hex = Character.isLetter(name.charAt(1));
            int code = Integer.parseInt(name.substring(hex ? 2 : 1), hex ? 16 : 10);
            return Matcher.quoteReplacement(
                    Character.isValidCodePoint(code) ? Character.toString(code) : found.group());
        });
    }
}
