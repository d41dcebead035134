package org.spinwatch.fingerprint;

/** A track is too short, too long, too quiet or too featureless to be found. The message says which. */
public final class UnusableAudioException extends Exception {
    private static final long serialVersionUID = 1;

    public UnusableAudioException(String message) {
        super(message);
    }
}
