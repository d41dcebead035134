package org.spinwatch.core.runtime;

import org.jspecify.annotations.Nullable;

/**
 * Something that the user can put right: bad input, a busy port, a broker that is away. The message names the thing
 * and the cause, and is all that is shown.
 */
public class UserException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UserException(String message) {
        super(message);
    }

    /** The cause reaches the log file only. */
    public UserException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
