package org.spinwatch.codec;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Audio cannot be had. The message is the cause in a user's words; the caller adds which file or station. */
public final class AudioException extends IOException {
    private static final long serialVersionUID = 1;

    public AudioException(String message) {
        super(message);
    }

    public AudioException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
