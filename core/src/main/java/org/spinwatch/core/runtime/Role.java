package org.spinwatch.core.runtime;

import java.util.Optional;

/** One of the services that a process runs. Its methods may be called from any thread. */
public interface Role extends AutoCloseable {
    /**
     * Starts the work on the role's own threads, and returns without waiting until it is ready.
     *
     * @throws UserException if it cannot start for a reason that the user can put right
     */
    void start();

    /** Whether it has caught up and is working. */
    boolean ready();

    /** What stopped it for good, if anything has. The process then exits with an error. */
    default Optional<Throwable> failure() {
        return Optional.empty();
    }

    /** Stops within seconds, even if the broker is away. Safe before {@link #start()} and after a failed one. */
    @Override
    void close();
}
