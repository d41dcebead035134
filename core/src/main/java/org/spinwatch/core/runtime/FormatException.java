package org.spinwatch.core.runtime;

/** Stored or received data cannot be read: it is too old, too new or corrupt. */
public final class FormatException extends UserException {
    private static final long serialVersionUID = 1;

    /** Why the data cannot be read. */
    public enum Kind {
        TOO_OLD,
        TOO_NEW,
        CORRUPT
    }

    private final Kind kind;

    private FormatException(Kind kind, String message) {
        super(message);
        this.kind = kind;
    }

    public Kind kind() {
        return kind;
    }

    /**
     * Call this before passing over what cannot be read. A later release's record is sound, and a reader that moved on
     * would lose or overwrite it for good.
     */
    public void rethrowIfTooNew() {
        if (kind == Kind.TOO_NEW) {
            throw this;
        }
    }

    /** Says that {@code what}, such as "an audio chunk", is damaged. */
    public static FormatException corrupt(String what, String cause) {
        return new FormatException(Kind.CORRUPT, what + " is corrupt: " + cause);
    }

    public static FormatException unknownType(String what, String type) {
        return new FormatException(
                Kind.TOO_NEW,
                what + " is too new: this Spinwatch does not know its type, " + type + ". Upgrade Spinwatch");
    }

    /** Refuses a format version outside {@code oldest} to {@code newest}. */
    public static void checkVersion(String what, int found, int oldest, int newest) {
        if (found < oldest) {
            throw new FormatException(
                    Kind.TOO_OLD,
                    what + " is too old: it has format version " + found + ", and this Spinwatch reads from " + oldest);
        }
        if (found > newest) {
            throw new FormatException(
                    Kind.TOO_NEW,
                    what + " is too new: it has format version " + found + ", and this Spinwatch reads up to " + newest
                            + ". Upgrade Spinwatch");
        }
    }
}
