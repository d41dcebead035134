package org.spinwatch.cli.settings;

import org.spinwatch.core.runtime.UserException;
import org.spinwatch.fingerprint.Scheme;
import picocli.CommandLine.Option;

/** A mixin for the commands that match audio: how far from a track's own pitch and speed they look for it. */
public final class ReachOption {
    enum Reach {
        NORMAL,
        WIDE
    }

    @Option(
            names = "--reach",
            paramLabel = "REACH",
            description = "normal (the default) follows changes of 6%% in pitch and 10%% in speed; wide follows 20%% in"
                    + " both, and takes more processor time.")
    Reach reach = Reach.NORMAL;

    public boolean isWide() {
        return reach == Reach.WIDE;
    }

    /**
     * The catalogue's scheme with the chosen reach.
     *
     * @throws UserException if the scheme does not have it
     */
    public Scheme applyTo(Scheme scheme) {
        try {
            return isWide() ? scheme.withWideReach() : scheme;
        } catch (UnsupportedOperationException e) {
            throw new UserException("--reach wide: " + e.getMessage(), e);
        }
    }
}
