package org.spinwatch.ingest.codec;

import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a language looks in writing: how often each of its letters beyond ASCII occurs, and what stands beside them. A
 * wrong code page shows as rare letters, scripts mixed within a word, and capitals or signs in the middle of one. All
 * figures are natural logarithms of chances.
 */
final class Writing {
    private static final int GAP = 0;
    private static final int ASCII = 1;
    private static final int OWN = 2;

    // From each of the three kinds of character above to each.
    private static final double[][] LATIN = {{-1.5, -0.3, -3.5}, {-1.7, -0.3, -2.6}, {-1.7, -0.3, -3.6}};
    private static final double[][] ALPHABET = {{-1.5, -1.3, -0.6}, {-1.7, -0.3, -9}, {-1.7, -9, -0.2}};
    private static final double[][] IDEOGRAPHS = {{-1.5, -1.3, -0.6}, {-1.7, -0.3, -6}, {-1.3, -5, -0.3}};

    private static final double ASCII_CHARACTER = -3;
    private static final double FOREIGN_LETTER = -9;
    private static final double MISPLACED = -6;
    private static final double NO_CHARACTER = -25;
    private static final String PUNCTUATION = "׳״’‘“”„–—…«»´¡¿\u00A0、。，！？（）「」『』《》【】・～〜：\u3000";
    private static final String SIGNS = "°©®™·•£€½¼¾²³×§№¢¥±÷†µ☆★♪";

    private final double[][] steps;
    private final IntToDoubleFunction letters;
    private final @Nullable Pattern odd;
    private final double prior;

    private Writing(double[][] steps, IntToDoubleFunction letters, @Nullable Pattern odd, double prior) {
        this.steps = steps;
        this.letters = letters;
        this.odd = odd;
        this.prior = prior;
    }

    /** A language of ASCII letters and these others, the most frequent first. */
    static Writing latin(String letters) {
        return new Writing(LATIN, c -> byRank(letters, c), null, 0);
    }

    /** A language with an alphabet of its own. */
    static Writing alphabet(String letters) {
        return new Writing(ALPHABET, c -> byRank(letters, c), null, 0);
    }

    /** A language that needs no spaces around words in ASCII. */
    static Writing ideographs(IntToDoubleFunction letters) {
        return new Writing(IDEOGRAPHS, letters, null, 0);
    }

    /** This language, which does not spell as the expression does, in any case. */
    Writing never(String spelling) {
        return new Writing(steps, letters, Pattern.compile("(?iU)" + spelling), prior);
    }

    /** This language, which few write. */
    Writing rare() {
        return new Writing(steps, letters, odd, -2);
    }

    /** The chance of a letter, if each is rarer than the one before and the last is 30 times rarer than the first. */
    static double byRank(String letters, int letter) {
        int rank = Math.max(letters.indexOf(letter), letters.indexOf(Character.toLowerCase(letter)));
        double fall = 3.5 / letters.length();
        return rank < 0 ? FOREIGN_LETTER : Math.log(1 - Math.exp(-fall)) - fall * rank;
    }

    double score(String text) {
        double score = prior
                + (odd == null ? 0 : MISPLACED * odd.matcher(text).results().count());
        int kind = GAP;
        char last = ' ';
        char beforeLast = ' ';
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            int next = !isLetter(c) ? GAP : c < 128 ? ASCII : OWN;
            score += steps[kind][next];
            if (next == OWN) {
                score += letters.applyAsDouble(c);
            } else if (c < 128) {
                score += ASCII_CHARACTER;
            } else {
                score += sign(c, kind != GAP && i + 1 < text.length() && isLetter(text.charAt(i + 1)));
            }
            if (next != GAP && kind != GAP) {
                score += cases(beforeLast, last, c);
            }
            kind = next;
            beforeLast = last;
            last = c;
        }
        return score + steps[kind][GAP];
    }

    private static double sign(char c, boolean withinWord) {
        if (PUNCTUATION.indexOf(c) >= 0) {
            return -4;
        }
        int type = Character.getType(c);
        if (c == 0xFFFD || type == Character.CONTROL || type == Character.PRIVATE_USE) {
            return NO_CHARACTER;
        }
        return (SIGNS.indexOf(c) >= 0 ? -6 : -10) + (withinWord ? -4 : 0);
    }

    /** Words are in lower case, have one capital, or are all capitals. */
    private static double cases(char beforeLast, char last, char c) {
        if (Character.isUpperCase(c)) {
            return Character.isLowerCase(last) && last != 'ß'
                    ? MISPLACED
                    : Character.isUpperCase(last) && !Character.isUpperCase(beforeLast) ? -2.5 : 0;
        }
        return Character.isLowerCase(c) && c != 'ß' && Character.isUpperCase(last) && Character.isUpperCase(beforeLast)
                ? MISPLACED
                : 0;
    }

    private static boolean isLetter(char c) {
        return Character.isLetter(c) || Character.getType(c) == Character.NON_SPACING_MARK;
    }
}
