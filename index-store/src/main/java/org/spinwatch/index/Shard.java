package org.spinwatch.index;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.spinwatch.core.runtime.UserException;

/**
 * The part of a catalogue that one group of matchers holds. Recordings are dealt out by their random numbers, so the
 * parts are even for any count.
 *
 * @param number from 1 to {@code count}
 */
public record Shard(int number, int count) {
    /** The whole catalogue. */
    public static final Shard WHOLE = new Shard(1, 1);

    private static final int MOST = 64;
    private static final Pattern FORM = Pattern.compile("\\s*([0-9]{1,9})\\s*/\\s*([0-9]{1,9})\\s*");

    public Shard {
        if (count < 1 || count > MOST) {
            throw new UserException("there can be 1 to " + MOST + " shards, not " + count);
        }
        if (number < 1 || number > count) {
            throw new UserException("there is no shard " + number + "/" + count + ": they count from 1 to " + count);
        }
    }

    /** Reads {@code K/N}, or throws {@link UserException}. */
    public static Shard parse(String text) {
        Matcher numbers = FORM.matcher(text);
        if (!numbers.matches()) {
            throw new UserException("expected K/N, as in 2/3 for the second of three shards");
        }
        return new Shard(Integer.parseInt(numbers.group(1)), Integer.parseInt(numbers.group(2)));
    }

    public boolean isWhole() {
        return count == 1;
    }

    /** Ends the names of its folders, groups and topics: {@code -2-of-3}, or nothing for the whole. */
    public String suffix() {
        return isWhole() ? "" : "-" + number + "-of-" + count;
    }

    boolean holds(long recording) {
        return Math.floorMod(recording, count) == number - 1;
    }

    @Override
    public String toString() {
        return number + "/" + count;
    }
}
