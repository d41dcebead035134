package org.spinwatch.alerts;

import java.net.UnknownHostException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How one attempt went.
 *
 * @param error null if the alert arrived; else the cause, free of secrets
 * @param retryAfter how long the subscriber asked to be left alone
 * @param gone whether it wants no more alerts at all
 * @param reached the recipients who took an e-mail that others did not
 * @param hopeless whether those others were refused for good
 */
record Outcome(@Nullable String error, Duration retryAfter, boolean gone, List<String> reached, boolean hopeless) {
    static final Outcome DELIVERED = new Outcome(null, Duration.ZERO, false);

    private static final int MAX_ERROR_CHARACTERS = 300;

    Outcome(@Nullable String error, Duration retryAfter, boolean gone) {
        this(error, retryAfter, gone, List.of(), false);
    }

    Outcome inPart(List<String> recipients, boolean restRefused) {
        return new Outcome(error, retryAfter, gone, recipients, restRefused);
    }

    static Outcome failed(String error) {
        String line = error.replaceAll("\\p{Cc}+", " ").strip();
        return new Outcome(line.substring(0, Math.min(line.length(), MAX_ERROR_CHARACTERS)), Duration.ZERO, false);
    }

    /** Names the innermost cause, which is the one that a user can act on. */
    static Outcome failed(Exception failure) {
        Optional<String> distrust = Certificates.distrust(failure);
        if (distrust.isPresent()) {
            return failed(distrust.get());
        }
        Throwable cause = failure;
        while (cause.getCause() != null) {
            cause = cause.getCause();
        }
        String message = cause.getMessage() == null ? cause.getClass().getSimpleName() : cause.getMessage();
        return failed(cause instanceof UnknownHostException ? "unknown host " + message : message);
    }
}
