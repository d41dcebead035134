package org.spinwatch.sheets;

import java.util.regex.Pattern;

/** Keeps a spreadsheet from running users' text as a formula, by an apostrophe in front of it. */
public final class Formulas {
    private static final String SIGN = "[=+\\-@＝＋－＠]";
    private static final Pattern START = Pattern.compile("(?U)[\\t\\r]|[\\s\"]*" + SIGN);
    private static final Pattern LATER = Pattern.compile("(?U)[,;]\\s*" + SIGN);

    private Formulas() {}

    public static String guard(String text) {
        return START.matcher(text).lookingAt() ? "'" + text : text;
    }

    /** Undoes {@link #guard}. */
    static String unguard(String text) {
        return text.startsWith("'") && START.matcher(text.substring(1)).lookingAt() ? text.substring(1) : text;
    }

    /** Whether a spreadsheet that split the text at commas or semicolons would find one. */
    static boolean hideIn(String text) {
        return LATER.matcher(text).find();
    }
}
