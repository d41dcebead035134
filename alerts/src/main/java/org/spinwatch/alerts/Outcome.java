package org.spinwatch.alerts;

import java.net.UnknownHostException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * How one attempt went.
 *
 * @param error null if the alert arrived; else the cause, free of secrets
 * @param retryAfter how long the subscriber asked to be left alone
 * @param gone whether it wants no more alerts at all
 */
record Outcome(@Nullable String error, Duration retryAfter, boolean gone) {
    static final Outcome DELIVERED = new Outcome(null, Duration.ZERO, false);

    private static final int MAX_ERROR_CHARACTERS = 300;

    static Outcome failed(String error) {
        String line = error.replaceAll("\\p{Cc}+", " ").strip();
        return new Outcome(line.substring(0, Math.min(line.length(), MAX_ERROR_CHARACTERS)), Duration.ZERO, false);
    }

    /** Names the innermost cause, which is the one that a user can act on. */
    static Outcome failed(Exception failure) {
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String message = cause.getMessage() == null ? cause.getClass().getSimpleName() : cause.getMessage();
        return failed(cause instanceof UnknownHostException ? "unknown host " + message : message);
    }
}
