package org.spinwatch.core.runtime;

/** A request is wrong in itself, as opposed to having failed. The message names the field and the cause. */
public final class BadInputException extends UserException {
    private static final long serialVersionUID = 1;

    public BadInputException(String message) {
        super(message);
    }
}
